import type { ProductionId, SymbolId } from '../grammar/grammar';

/** An index into `Automaton.states` and `ParseTable.rows`. */
export type StateId = number;

/**
 * A table cell: a positive number shifts or goes to that state, and a negative one reduces by the production `~cell`.
 * Reducing by production 0 accepts, whichever start symbol the parse began with.
 */
export type Cell = number;

export const ACCEPT: Cell = ~0;
/** A cell that `%nonassoc` emptied. */
export const FORBIDDEN: Cell = 0;

/** A state's cells, for terminals and nonterminals alike, in ascending order of symbol. */
export interface Row {
  symbols: Int32Array;
  cells: Int32Array;
}

/** Two actions that met in one cell. */
export interface Resolution {
  state: StateId;
  token: SymbolId;
  /** The reduction that arrived. */
  production: ProductionId;
  /** The shift, accept or reduction that was there. */
  rival: Cell;
  chosen: Cell;
  /** Only `default` is a conflict. */
  by: 'precedence' | 'associativity' | 'default';
}

export interface ParseTable {
  rows: Row[];
  /** For each start symbol, the state in which its parse begins. No transition leads to one, and the first is 0. */
  entryStates: StateId[];
  /** For each state, the production that it reduces by without reading a token, or 0. */
  defaultReductions: Int32Array;
  /** In order of state. */
  resolutions: Resolution[];
}
