// The LL(1) table, which jison's API offers for study. No parser is made from it. A production is predicted by the
// tokens that its right side can start with, and by FOLLOW of its left side if the right side can be empty.
import { ACCEPT_SYMBOL, type Grammar, type ProductionId, type SymbolId } from '../grammar/grammar';
import { analyse } from './analysis';

export interface LlTable {
  /** For each nonterminal, `$accept` too, and each token: the productions that it predicts. */
  rows: Map<SymbolId, Map<SymbolId, ProductionId[]>>;
  /** How many predictions found their cell taken. */
  conflicts: number;
}

export function buildLlTable(grammar: Grammar): LlTable {
  const analysis = analyse(grammar);
  const follow = analysis.followSets();
  const predictors = analysis.tokenSets(grammar.productions.length);
  const table: LlTable = { rows: new Map(), conflicts: 0 };
  grammar.productions.forEach(({ lhs }, id) => {
    // The caller picks the start symbol, so a further one is no choice for the table to make.
    if (lhs === ACCEPT_SYMBOL && id !== 0) return;
    const item = analysis.items.first[id];
    predictors.addRow(id, analysis.restFirst, item);
    if (analysis.restNullable[item]) predictors.addRow(id, follow, lhs);
    const row = table.rows.get(lhs) ?? new Map<SymbolId, ProductionId[]>();
    table.rows.set(lhs, row);
    for (const token of analysis.tokensIn(predictors, id)) {
      const cell = row.get(token) ?? [];
      row.set(token, cell);
      if (cell.push(id) > 1) table.conflicts++;
    }
  });
  return table;
}
