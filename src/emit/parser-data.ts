import { ERROR_SYMBOL, type Grammar } from '../grammar/grammar';
import { ACCEPT, FORBIDDEN, type ParseTable, type Row } from '../lr/table';
import type { Features } from '../runtime/features';
import { ACCEPT_CELL, CONFLICT_CELL, FORBIDDEN_CELL, MAIN_REDUCTION } from '../runtime/format';
import { parserOptionsText } from './gho-options';
import type { RuntimeData } from './link-runtime';
import { packDifferences, packNumbers, packRows, type SparseRow, unsigned } from './pack';
import type { ActionPlan } from './plan-actions';
import { literal, quote, stringList } from './text';

/** The production that most of a row's cells reduce by, or 0. Where none has most, any will do (Boyer and Moore's vote). */
function mainReduction({ cells }: Row): number {
  let leader = 0;
  let lead = 0;
  for (let at = 0; at < cells.length; at++) {
    if (cells[at] >= ACCEPT) continue;
    if (lead === 0) leader = ~cells[at];
    lead += ~cells[at] === leader ? 1 : -1;
  }
  return leader;
}

function runtimeRow({ symbols, cells }: Row, main: number): SparseRow {
  const converted = cells.slice();
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    if (cell === FORBIDDEN) converted[at] = FORBIDDEN_CELL;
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
  const mains = table.rows.map((row, state) => table.defaultReductions[state] || mainReduction(row));
  const rows = table.rows.map((row, state) => runtimeRow(row, mains[state]));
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
    packedLeftSides: () => quote(packDifferences(productions.map(({ lhs }) => lhs))),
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
