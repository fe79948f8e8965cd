// The grammar and its parse table, exactly as the generator built them.
import {
  packedActionFunctions,
  packedActions,
  packedLeftSides,
  packedLengths,
  packedRowHeads,
  packedRows,
  packedSymbolKinds,
  ROW_WIDTH,
  symbolNames,
  symbolSynonyms,
} from './data';
import { uses } from './features';
import { ERROR_CELL, MAIN_REDUCTION, NONTERMINAL, REDUCES_BY_DEFAULT } from './format';
import { unpackNumbers, unpackRows } from './unpack';

export const symbolKinds = unpackNumbers(packedSymbolKinds);
export const leftSides = unpackNumbers(packedLeftSides);
export const lengths = unpackNumbers(packedLengths);
export const actionIds = unpackNumbers(packedActions);
export const functionIds = unpackNumbers(packedActionFunctions);
export const rowHeads = unpackNumbers(packedRowHeads);
const rowOf = unpackRows(packedRows, ROW_WIDTH);

function indexSymbols(): Record<string, number | undefined> {
  const ids = Object.create(null);
  symbolNames.forEach((name, id) => {
    // Fixed ids can leave gaps.
    if (name) ids[name] = id;
  });
  if (uses.synonyms) for (const [name, id] of symbolSynonyms) ids[name] = id;
  return ids;
}

export const symbolIds = indexSymbols();

export function isToken(symbol: number): boolean {
  return symbolKinds[symbol] > NONTERMINAL;
}

/** The production that has the most cells in a state's row, or 0 if the row has no reduction. */
export function mainReduction(state: number): number {
  return rowHeads[state] >> 1;
}

/** The production that a state reduces by without a lookahead, or 0. */
export function defaultReduction(state: number): number {
  return rowHeads[state] & REDUCES_BY_DEFAULT && mainReduction(state);
}

export function cellAt(state: number, symbol: number): number {
  const cell = rowOf(state)[symbol];
  return cell === MAIN_REDUCTION ? ~mainReduction(state) : cell;
}

/** The symbols that have a cell in a state's row. */
export function symbolsIn(state: number): number[] {
  return [...symbolNames.keys()].filter((symbol) => cellAt(state, symbol) !== ERROR_CELL);
}

/** The symbol of the stack entry at `index`. */
export function symbolOnStack(states: number[], index: number): number {
  if (!index) return 0;
  return symbolsIn(states[index - 1]).find((symbol) => cellAt(states[index - 1], symbol) === states[index]) as number;
}
