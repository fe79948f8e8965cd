import {
  packedActionParts,
  packedLeftSides,
  packedLengths,
  packedRowHeads,
  packedRows,
  packedSymbolKinds,
  packedValueSources,
  ROW_WIDTH,
  symbolNames,
  symbolSynonyms,
} from '../data';
import { uses } from '../features';
import { ACCEPT_CELL, FORBIDDEN_CELL, MAIN_REDUCTION } from '../format';
import { signed, unpackNumbers, unpackRow } from '../unpack';

export const symbolKinds = unpackNumbers(packedSymbolKinds);
export const leftSides = unpackNumbers(packedLeftSides);
export const lengths = unpackNumbers(packedLengths);
export const valueSources = unpackNumbers(packedValueSources);
export const actionParts = unpackNumbers(packedActionParts);
export const rowHeads = unpackNumbers(packedRowHeads);
const rowTexts = packedRows.split(' ');

/**
 * A row for each state and a column for each symbol. A row is filled when its state is first entered, so the memory
 * of the others is never touched. Column 0 is then the negated production that the state reduces by without a
 * lookahead, or else one more than the production that `MAIN_REDUCTION` stands for.
 */
export const cells = new Int32Array(rowTexts.length * ROW_WIDTH);

export const symbolIds = indexSymbols();

function indexSymbols(): Record<string, number | undefined> {
  const ids = Object.create(null);
  symbolNames.forEach((name, id) => {
    // jison-gho's numbering can leave gaps.
    if (!uses.gho || name) ids[name] = id;
  });
  if (uses.synonyms) for (const [name, id] of symbolSynonyms) ids[name] = id;
  return ids;
}

/** Column 0 of a state's row, which is filled if it has not been. */
export function enter(state: number): number {
  const row = state * ROW_WIDTH;
  if (!cells[row]) {
    unpackRow(cells, ROW_WIDTH, state, rowTexts[state], enter);
    cells[row] = signed(rowHeads[state]);
  }
  return cells[row];
}

/** The cell for a symbol, with `MAIN_REDUCTION` spelt out. */
export function cellAt(state: number, symbol: number): number {
  const head = enter(state);
  const cell = cells[state * ROW_WIDTH + symbol];
  return cell === MAIN_REDUCTION ? ACCEPT_CELL - (head < 0 ? -head : head - 1) : cell;
}

/** Whether a cell shifts, reduces or accepts. */
export function isAction(cell: number): boolean {
  return cell !== 0 && cell !== FORBIDDEN_CELL;
}

/** The symbols that have a cell in a state's row. */
export function symbolsIn(state: number): number[] {
  return [...symbolNames.keys()].filter((symbol) => symbol && cellAt(state, symbol));
}

/** The symbol of the stack entry at `index`. */
export function symbolOnStack(states: number[], index: number): number {
  if (!index) return 0;
  return symbolsIn(states[index - 1]).find((symbol) => cellAt(states[index - 1], symbol) === states[index]) as number;
}
