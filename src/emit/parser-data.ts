import { ERROR_SYMBOL, type Grammar } from '../grammar/grammar';
import { FORBIDDEN, type ParseTable, type Row } from '../lr/table';
import type { Features } from '../runtime/features';
import { ACCEPT_CELL, CONFLICT_CELL, FORBIDDEN_CELL, MAIN_REDUCTION } from '../runtime/format';
import { parserOptionsText } from './gho-options';
import type { RuntimeData } from './link-runtime';
import { packNumbers, packRows, type SparseRow, unsigned } from './pack';
import type { ActionPlan } from './plan-actions';
import { literal, quote, stringList } from './text';

/** The production that has the most cells in a row, the earliest on a tie, or 0. */
function mainReduction({ cells }: Row, counts: Int32Array): number {
  let leader = 0;
  for (let at = 0; at < cells.length; at++) {
    const production = ~cells[at];
    if (production <= 0) continue;
    const lead = ++counts[production] - counts[leader];
    if (lead > 0 || (lead === 0 && production < leader)) leader = production;
  }
  for (let at = 0; leader && at < cells.length; at++) if (cells[at] < 0) counts[~cells[at]] = 0;
  return leader;
}

function runtimeRow({ symbols, cells }: Row, main: number, forbidden: number): SparseRow {
  const converted = cells.slice();
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (cell === FORBIDDEN) converted[at] = forbidden;
    else if (cell < 0) converted[at] = main && ~cell === main ? MAIN_REDUCTION : ACCEPT_CELL - ~cell;
  }
  return { columns: symbols, cells: converted };
}

/** Of a row that shifts no token. */
function gotosOf({ columns, cells }: SparseRow): SparseRow {
  return { columns: columns.filter((_, at) => cells[at] > 0), cells: cells.filter((cell) => cell > 0) };
}

export function parserData(grammar: Grammar, table: ParseTable, plan: ActionPlan, features: Features): RuntimeData {
  const { symbols, productions, options } = grammar;
  const counts = new Int32Array(productions.length);
  const mains = table.rows.map((row, state) => table.defaultReductions[state] || mainReduction(row, counts));
  // jison writes no trace of the cells that `%nonassoc` emptied.
  const forbidden = features.gho || features.yaccRecovery ? FORBIDDEN_CELL : 0;
  const rows = table.rows.map((row, state) => runtimeRow(row, mains[state], forbidden));
  const heads = mains.map((main, state) => (table.defaultReductions[state] ? -main : main + 1));
  if (options.noDefaultResolve) {
    for (const { state, token } of table.resolutions.filter(({ by }) => by === 'default')) {
      rows[state].cells[rows[state].columns.indexOf(token)] = CONFLICT_CELL;
      heads[state] = mains[state] + 1;
    }
  }
  // As in jison-gho, a row that needs no lookahead has no tokens, unless something goes by them.
  const hasErrorRule = productions.some(({ rhs }) => rhs.includes(ERROR_SYMBOL));
  if (features.gho && !hasErrorRule && !features.editor && !features.preciseErrors) {
    for (const [state, head] of heads.entries()) if (head < 0) rows[state] = gotosOf(rows[state]);
  }
  const packed = (numbers: number[]) => quote(packNumbers(numbers));
  const descriptions = symbols.flatMap(({ description }, id) => (description ? [[id, description]] : []));
  return {
    symbolNames: () => stringList(symbols.map(({ name }) => name)),
    symbolSynonyms: () => literal([...grammar.synonyms].filter(([name]) => name !== '$eof')),
    symbolDescriptions: () => literal(Object.fromEntries(descriptions)),
    packedSymbolKinds: () =>
      packed(symbols.map(({ terminal }, id) => (terminal ? (plan.readsValueOf(id) ? 2 : 1) : 0))),
    packedLeftSides: () => packed(productions.map(({ lhs }) => lhs)),
    packedLengths: () => packed(productions.map(({ rhs }) => rhs.length)),
    packedValueSources: () => packed(plan.valueSources),
    packedActionParts: () => packed(plan.partOf),
    packedRows: () => quote(packRows(rows)),
    packedRowHeads: () => packed(heads.map(unsigned)),
    ROW_WIDTH: () => `${symbols.length + 1}`,
    parameterNames: () => literal(grammar.parameters.map(({ name }) => name)),
    parserOptions: () => parserOptionsText(options),
  };
}
