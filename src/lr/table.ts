// The parse table, which is what this folder hands to the rest of the generator. It joins the textbook's ACTION and
// GOTO tables: a row for each state, with cells for tokens and nonterminals alike.
import type { ProductionId, SymbolId } from '../grammar/grammar';

/** An index into `Automaton.states` and `ParseTable.rows`. */
export type StateId = number;

/**
 * What a state does on one symbol.
 *
 *     above 0     shift the token, or go over the nonterminal, to that state
 *     0           `FORBIDDEN`
 *     -1          `ACCEPT`
 *     below -1    reduce by the production `~cell`
 *
 * A shift cannot be mistaken for `FORBIDDEN`, because no transition leads to state 0.
 */
export type Cell = number;

/** A syntax error that `%nonassoc` asked for. Other errors have no cell. */
export const FORBIDDEN: Cell = 0;
/** The reduction by production 0. It ends a parse, whichever start symbol the parse began with. */
export const ACCEPT: Cell = ~0;

/** True for a goto as well. */
export function isShift(cell: Cell): boolean {
  return cell > 0;
}

/** False for `ACCEPT`. */
export function isReduction(cell: Cell): boolean {
  return cell < ACCEPT;
}

export function reduceBy(production: ProductionId): Cell {
  return ~production;
}

export function productionOf(reduction: Cell): ProductionId {
  return ~reduction;
}

/** A state's cells, in ascending order of symbol. A token that is not listed is a syntax error. */
export interface Row {
  symbols: Int32Array;
  cells: Int32Array;
}

/** The record of a choice between two actions for one cell. */
export interface Resolution {
  state: StateId;
  token: SymbolId;
  /** One action is the reduction by this production. */
  production: ProductionId;
  /** The other action: a shift, `ACCEPT` or another reduction. */
  rival: Cell;
  chosen: Cell;
  /** `default` means that the grammar does not say, which is a conflict. */
  by: 'precedence' | 'associativity' | 'default';
}

export interface ParseTable {
  rows: Row[];
  /** For each start symbol, the state in which its parse begins. No transition leads to one, and the first is 0. */
  entryStates: StateId[];
  /** For each state, the production that it reduces by without reading a token, or 0 if it must read one. */
  defaultReductions: Int32Array;
  /** In order of state. */
  resolutions: Resolution[];
}
