// `x*` is `%empty | x* x`, so the parser has to commit to the list before its first item. As `%empty | x+` it can be
// inlined, which puts that choice off.
import type { Grammar, GrammarSymbol, Production, SymbolId } from '../grammar/grammar';
import { codeFor } from '../syntax/javascript';
import { withProductions } from './inline';

/** The two productions of `x*` or `list(x)`, if the symbol is such a list. */
export function listRules({ symbols, productions }: Grammar, symbol: SymbolId): [Production, Production] | undefined {
  const [empty, more, other] = symbols[symbol].productions.map((id) => productions[id]);
  const isList = more && !other && empty.rhs.length === 0 && more.rhs.length === 2 && more.rhs[0] === symbol;
  return isList ? [empty, more] : undefined;
}

/** The symbol for `x+` that goes with a list, and the grammar that has it. */
export function withNonEmptyList(grammar: Grammar, list: SymbolId): { grammar: Grammar; nonEmpty: SymbolId } {
  const [, more] = listRules(grammar, list) as [Production, Production];
  const { name: listName, span, type, madeFor } = grammar.symbols[list];
  const name = `${madeFor === 'ebnf' && listName.endsWith('*') ? listName.slice(0, -1) : listName.replace(/^list/, '')}+`;
  const item = more.rhs[1];
  // Two rules for one list would be in conflict with each other.
  const existing = grammar.symbols.findIndex(({ madeFor, productions }, id) => {
    const [first, second] = productions.map((production) => `${grammar.productions[production].rhs}`);
    return madeFor === 'ebnf' && productions.length === 2 && first === `${item}` && second === `${id},${item}`;
  });
  if (existing >= 0) return { grammar, nonEmpty: existing };

  const nonEmpty = grammar.symbols.length;
  const symbol: GrammarSymbol = { name, terminal: false, span, type, madeFor: 'ebnf', productions: [] };
  const code = codeFor('$$ = [$1];', span);
  const at = (reference: string) => ({ start: code.text.indexOf(reference), end: code.text.indexOf(reference) + 2 });
  const first: Production = {
    ...more,
    lhs: nonEmpty,
    rhs: [item],
    rhsSpans: more.rhsSpans.slice(1),
    action: {
      code,
      expression: false,
      references: [
        { ...at('$$'), kind: 'value', depth: 'result', symbol: nonEmpty },
        { ...at('$1'), kind: 'value', depth: 0, symbol: item },
      ],
    },
  };
  const further: Production = { ...more, lhs: nonEmpty, rhs: [nonEmpty, item] };
  const grown = { ...grammar, symbols: [...grammar.symbols, symbol] };
  return { grammar: withProductions(grown, [...grammar.productions, first, further]), nonEmpty };
}
