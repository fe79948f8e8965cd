// An LR automaton: states, the transitions between them, and the lookaheads of their reductions. It still holds every
// action that the grammar allows. Conflicts are resolved later, when `build-table.ts` makes the table.
import type { ParserType } from '../dialect';
import { END_SYMBOL, type ProductionId, type SymbolId } from '../grammar/grammar';
import type { Analysis } from './analysis';
import type { BitMatrix } from './bit-matrix';
import type { ItemId } from './items';
import type { StateId } from './table';

export interface State {
  /** The items that define the state, in the order that they had on the first path to it. */
  kernel: ItemId[];
  /** The symbols that have a transition, in ascending order, and where each leads. */
  symbols: Int32Array;
  targets: Int32Array;
  /** The productions of the items whose dot is at the end, in the order of the state's items. */
  reductions: ProductionId[];
  /** Whether the state has an item `$accept: start • $end`. */
  accepts: boolean;
}

/** The tokens on which each state makes each of its reductions. */
export interface Lookaheads {
  sets: BitMatrix;
  /** The row of `sets` with the tokens on which a state reduces by one of its productions. */
  rowOf(state: StateId, production: ProductionId): number;
}

/**
 * The states of the start symbols come first. The rest are numbered breadth first, with each state's transitions taken
 * in the order of its items.
 */
export interface Automaton {
  type: ParserType;
  states: State[];
  lookaheads: Lookaheads;
}

/** Where a symbol is in an ascending list, or -1. */
export function indexOfSymbol(symbols: Int32Array, symbol: SymbolId): number {
  let low = 0;
  let high = symbols.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (symbols[middle] === symbol) return middle;
    if (symbols[middle] < symbol) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

/** The state that a symbol leads to, if it has a transition. */
export function targetOf(state: State, symbol: SymbolId): StateId | undefined {
  const index = indexOfSymbol(state.symbols, symbol);
  return index < 0 ? undefined : state.targets[index];
}

/** The tokens that a state shifts or accepts, in row 0 of a new matrix. */
export function shiftedTokens(analysis: Analysis, { symbols, accepts }: State): BitMatrix {
  const { columnOf, isNonterminal } = analysis;
  const tokens = analysis.tokenSets(1);
  if (accepts) tokens.add(0, columnOf[END_SYMBOL]);
  for (let at = 0; at < symbols.length; at++) if (!isNonterminal[symbols[at]]) tokens.add(0, columnOf[symbols[at]]);
  return tokens;
}

/** For each state, the states with a transition to it, in ascending order. */
export function predecessorsOf(states: State[]): StateId[][] {
  const predecessors: StateId[][] = states.map(() => []);
  states.forEach(({ targets }, id) => {
    for (let index = 0; index < targets.length; index++) predecessors[targets[index]].push(id);
  });
  return predecessors;
}
