import type { Dialect } from '../dialect';
import { type Grammar, nameAsWritten } from '../grammar/grammar';
import { FORBIDDEN, isReduction, isShift, type ParseTable, productionOf, type Row, reduceBy } from '../lr/table';
import { MAIN_REDUCTION, NONTERMINAL, PLAIN_TOKEN, REDUCES_BY_DEFAULT, TOKEN_WITH_VALUE } from '../runtime/core/format';
import type { Features } from '../runtime/hosts/features';
import { parserOptionsText } from './gho-options';
import { packNumbers, packRows, type SparseRow } from './pack';
import type { ParserActions } from './parser-actions';
import type { ActionPlan } from './plan-actions';
import type { RuntimeData } from './runtime-templates';
import { literal, quote, stringList } from './text';

/** The production that has the most cells in a row, the earliest on a tie, or 0. `counts` is all zeros, and is left so. */
function mainReduction({ cells }: Row, counts: Int32Array): number {
  let leader = 0;
  for (let at = 0; at < cells.length; at++) {
    if (!isReduction(cells[at])) continue;
    const production = productionOf(cells[at]);
    const lead = ++counts[production] - counts[leader];
    if (lead > 0 || (lead === 0 && production < leader)) leader = production;
  }
  for (let at = 0; leader && at < cells.length; at++) if (isReduction(cells[at])) counts[productionOf(cells[at])] = 0;
  return leader;
}

function withPlaceholder({ symbols, cells }: Row, main: number): SparseRow {
  const converted = cells.slice();
  const reduction = reduceBy(main);
  for (let at = 0; main && at < cells.length; at++) if (cells[at] === reduction) converted[at] = MAIN_REDUCTION;
  return { columns: symbols, cells: converted };
}

/** Of a row that shifts no token. */
function gotosOf({ columns, cells }: SparseRow): SparseRow {
  return { columns: columns.filter((_, at) => isShift(cells[at])), cells: cells.filter(isShift) };
}

export interface ParserParts {
  grammar: Grammar;
  dialect: Dialect;
  table: ParseTable;
  plan: ActionPlan;
  actions: ParserActions;
  features: Features;
}

export function parserData({ grammar, dialect, table, plan, actions, features }: ParserParts): RuntimeData {
  const { symbols, productions, options } = grammar;
  const width = symbols.length + 1;
  const counts = new Int32Array(productions.length);
  const conflicts = options.noDefaultResolve ? table.resolutions.filter(({ by }) => by === 'default') : [];
  const defaults = table.defaultReductions.slice();
  for (const { state } of conflicts) defaults[state] = 0;
  const mains = table.rows.map((row, state) => defaults[state] || mainReduction(row, counts));
  // As in jison-gho, a row that needs no lookahead has no tokens, unless something goes by them.
  const readsRows = features.errorRules || features.editor || features.preciseErrors || features.contextual;
  const rows = table.rows.map((row, state) => {
    const packed = withPlaceholder(row, mains[state]);
    return dialect.ghoInterface && defaults[state] && !readsRows ? gotosOf(packed) : packed;
  });
  const forbiddenIn = ({ symbols: columns, cells }: Row, state: number) =>
    [...columns].filter((_, at) => cells[at] === FORBIDDEN).map((symbol) => state * width + symbol);
  const kindOf = (id: number) => (plan.readsValueOf(id) ? TOKEN_WITH_VALUE : PLAIN_TOKEN);
  const packed = (numbers: number[]) => quote(packNumbers(numbers));
  const descriptions = symbols.flatMap(({ description }, id) => (description ? [[id, description]] : []));
  return {
    symbolNames: () => stringList(symbols.map(({ name }) => name)),
    symbolSynonyms: () => literal([...grammar.synonyms].filter(([name]) => name !== '$eof')),
    symbolDescriptions: () => literal(Object.fromEntries(descriptions)),
    packedSymbolKinds: () => packed(symbols.map(({ terminal }, id) => (terminal ? kindOf(id) : NONTERMINAL))),
    packedLeftSides: () => packed(productions.map(({ lhs }) => lhs)),
    packedLengths: () => packed(productions.map(({ rhs }) => rhs.length)),
    packedActions: () => packed(actions.actionIds),
    packedActionFunctions: () => packed(actions.functionIds),
    packedRows: () => quote(packRows(rows)),
    packedRowHeads: () => packed(mains.map((main, state) => main * 2 + (defaults[state] ? REDUCES_BY_DEFAULT : 0))),
    ROW_WIDTH: () => `${width}`,
    forbiddenCells: () => literal(table.rows.flatMap(forbiddenIn)),
    conflictCells: () => literal(conflicts.map(({ state, token }) => state * width + token)),
    contextualTokens: () => literal(grammar.contextual),
    insertedTokens: () => literal(grammar.insertions.map(({ token }) => token)),
    entryNames: () => literal(grammar.entries.map((id) => nameAsWritten(symbols[id]))),
    parameterNames: () => literal(grammar.parameters.map(({ name }) => name)),
    parserOptions: () => parserOptionsText(options),
  };
}
