import type { Report } from '../diagnostics';
import type { Grammar, Production, SymbolId } from '../grammar/grammar';
import { type GrammarInput, reportEach } from './grammar-input';

/** The symbols whose values a production reads. Without an action, that is the first. */
function symbolsRead({ action, rhs }: Production): SymbolId[] {
  if (!action) return rhs.slice(0, 1);
  const reads = action.references.filter(({ kind, depth }) => kind === 'value' && depth !== 'result');
  return reads.flatMap(({ symbol }) => symbol ?? []);
}

/** The written rules without a type whose values are in that of a symbol, also through groups and repetitions. */
function untypedRulesIn(id: SymbolId, { symbols, productions }: Grammar): SymbolId[] {
  const reached = new Set([id]);
  // The set grows while it is walked.
  for (const each of reached) {
    if (!symbols[each].madeFor || symbols[each].madeFor === 'mid-rule' || symbols[each].template) continue;
    for (const production of symbols[each].productions) {
      for (const part of symbolsRead(productions[production])) reached.add(part);
    }
  }
  return [...reached].filter((each) => {
    const { terminal, type, madeFor, productions: alternatives } = symbols[each];
    return !terminal && !type && !madeFor && alternatives.length > 0;
  });
}

/** In TypeScript, the value of a rule without a type is `any`, so a typed rule that takes it goes unchecked. */
export function checkUntypedRules({ grammar, typescript }: GrammarInput, report: Report): void {
  if (!(typescript || grammar.options.typescript) || grammar.options.foreignCode) return;
  const { symbols, productions } = grammar;
  const readers = new Map<SymbolId, Production>();
  for (const production of productions) {
    const { type, madeFor } = symbols[production.lhs];
    if (!type || madeFor || type.text.trim() === 'any') continue;
    const untyped = symbolsRead(production).flatMap((id) => untypedRulesIn(id, grammar));
    for (const id of untyped) if (!readers.has(id)) readers.set(id, production);
  }
  reportEach(
    [...readers].map(([id, reader]) => ({ ...symbols[id], reader })),
    ({ name, span, reader }) => ({
      code: 'untyped-rule',
      severity: 'warning',
      span,
      message: `${name} has no type, so what ${symbols[reader.lhs].name} takes from it is not checked`,
      related: [{ span: reader.span, message: 'its value is used here' }],
      notes: [`Add "%type <T> ${name}". The type may be any.`],
    }),
    report,
  );
}
