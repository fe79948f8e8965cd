import type { Report } from '../diagnostics';
import { ACCEPT_SYMBOL, type Grammar, nameAsWritten, type SymbolId } from '../grammar/grammar';
import { type GrammarInput, listOf, reportEach } from './grammar-input';

/** The symbols that `root` leads to and that are not yet marked as reached, `root` first. Marks them. */
export function reachFrom({ symbols, productions }: Grammar, root: SymbolId, reached: Uint8Array): SymbolId[] {
  const found = [root];
  reached[root] = 1;
  for (let next = 0; next < found.length; next++) {
    for (const production of symbols[found[next]].productions) {
      const { rhs } = productions[production];
      for (let index = 0; index < rhs.length; index++) {
        const id = rhs[index];
        if (!reached[id]) found.push(id);
        reached[id] = 1;
      }
    }
  }
  return found;
}

/** Warns of rules that the start symbol does not lead to. Those that only such a rule uses go in its note. */
export function checkUnreachableRules({ grammar }: GrammarInput, report: Report): void {
  const { symbols, productions, entries } = grammar;
  const reached = new Uint8Array(symbols.length);
  const isWritten = (id: SymbolId) => !symbols[id].terminal && !symbols[id].madeFor;
  const nameOf = (id: SymbolId) => nameAsWritten(symbols[id]);

  reachFrom(grammar, ACCEPT_SYMBOL, reached);
  const unreached = [...symbols.keys()].filter((id) => !reached[id] && isWritten(id));
  if (unreached.length === 0) return;
  const used = new Set(productions.flatMap(({ lhs, rhs }) => (reached[lhs] ? [] : rhs.filter((id) => id !== lhs))));
  const roots = [...unreached.filter((id) => !used.has(id)), ...unreached].flatMap((id) =>
    reached[id]
      ? []
      : [
          {
            name: nameOf(id),
            span: symbols[id].span,
            behind: reachFrom(grammar, id, reached).slice(1).filter(isWritten),
          },
        ],
  );
  reportEach(
    roots,
    ({ name, span, behind }) => ({
      code: 'unreachable-rule',
      severity: 'warning',
      span,
      message: `the rule ${name} cannot be reached from the start symbol${entries.length > 1 ? 's' : ''}, ${listOf(entries.map(nameOf))}`,
      notes: behind.length > 0 ? [`Nor can the rules that it leads to: ${listOf(behind.map(nameOf))}.`] : [],
    }),
    report,
  );
}
