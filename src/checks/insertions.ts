import type { Report } from '../diagnostics';
import type { Grammar, Insertion, Production, SymbolId } from '../grammar/grammar';
import { spell, spellProduction } from './conflicts/spelling';
import type { GrammarInput } from './grammar-input';

/** The symbols that can derive a string of nothing but `tokens`, and those of them for which it need not be empty. */
function symbolsMadeOf({ productions }: Grammar, tokens: SymbolId[]): { any: Set<SymbolId>; filled: Set<SymbolId> } {
  const [any, filled] = [new Set(tokens), new Set(tokens)];
  for (let size = 0; size < any.size + filled.size; ) {
    size = any.size + filled.size;
    for (const { lhs, rhs } of productions) {
      if (!rhs.every((symbol) => any.has(symbol))) continue;
      any.add(lhs);
      if (rhs.some((symbol) => filled.has(symbol))) filled.add(lhs);
    }
  }
  return { any, filled };
}

/**
 * A production by which the parser could take `tokens` for ever. That needs a recursion with nothing else before the
 * recurring symbol, and that adds one of them either there or in a rest that has nothing else. `e: '(' e ')'` is no
 * such rule for `')'`, since each one needs its `'('`.
 */
function endlessRule(grammar: Grammar, tokens: SymbolId[]): Production | undefined {
  const { any, filled } = symbolsMadeOf(grammar, tokens);
  for (const isBefore of [true, false]) {
    const targets: SymbolId[][] = grammar.symbols.map(() => []);
    const adding: [Production, SymbolId][] = [];
    for (const production of grammar.productions) {
      const { lhs, rhs } = production;
      for (const [position, symbol] of rhs.entries()) {
        const added = isBefore ? rhs.slice(0, position) : rhs.slice(position + 1);
        if (added.every((each) => any.has(each))) {
          targets[lhs].push(symbol);
          if (added.some((each) => filled.has(each))) adding.push([production, symbol]);
        }
        if (!any.has(symbol)) break;
      }
    }
    const endless = adding.find(([{ lhs }, symbol]) => {
      const reached = new Set([symbol]);
      for (const from of reached) for (const to of targets[from]) reached.add(to);
      return reached.has(lhs);
    });
    if (endless) return endless[0];
  }
  return undefined;
}

function alwaysInserts({ code }: Insertion): boolean {
  return /^return (?:true|1|! 0)(?: ;)?$/.test(code.tokens.map(({ text }) => text).join(' '));
}

/** Reports an `%insert` that never inserts, and one that would never stop. */
export function checkInsertions({ grammar }: GrammarInput, report: Report): void {
  const unconditional: SymbolId[] = [];
  for (const insertion of grammar.insertions) {
    const { token, code, span } = insertion;
    const name = spell(grammar, token);
    if (!code.tokens.some(({ text }) => text === 'return')) {
      const message = `the code of this %insert has no return, so ${name} is never inserted`;
      report({ code: 'bad-insert', severity: 'error', span, message, notes: ['Return true where it is to be.'] });
    }
    if (!alwaysInserts(insertion)) continue;
    unconditional.push(token);
    const rule = endlessRule(grammar, unconditional);
    if (!rule) continue;
    unconditional.pop();
    const spelled = spellProduction(grammar, rule);
    report({
      code: 'bad-insert',
      severity: 'error',
      span,
      message: `this %insert would never end: its code always agrees, and after ${name} another one can fit`,
      related: [{ span: rule.span, message: `\`${spelled}\` can repeat on inserted tokens alone` }],
      notes: [
        'Make the code depend on yytext or yyskipped, or insert a token of its own that fits only after a written one.',
      ],
    });
  }
}
