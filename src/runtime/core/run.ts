import type { Lines } from './lines';
import type { Location, SharedState, Value } from './types';

/**
 * Where a stack entry starts or ends. Usually that is an index into the input. It is a location object if an action has
 * changed one, or the lexer has made one. An entry without tokens may have no edge.
 */
export type Edge = number | Location | undefined;

/** `this` in an action: `$$` and `@$`. */
export interface Result {
  $: Value;
  _$: Location | undefined;
  yy?: SharedState;
}

/** A location and its fields, as they were before an action saw it. */
export interface MadeLocation {
  location: Location | undefined;
  firstLine: number;
  firstColumn: number;
  lastLine: number;
  lastColumn: number;
  from: number;
  to: number;
}

/** The state of the LR machine in one call to `parse`. */
export interface Run {
  /** The stack, as one array for each part of an entry. Entries above `top` are left over from earlier steps. */
  states: number[];
  values: Value[];
  top: number;
  /** The lookahead's column in the table, or `NO_SYMBOL`. */
  symbol: number;
  yy: SharedState;
  result: Result;

  /** The rest of the stack, which only a parser that uses locations has. */
  firsts: Edge[];
  lasts: Edge[];
  /** The location objects that actions have been given, so that they get the same one again. */
  locations: (Location | undefined)[];
  /** `result._$` belongs to the reduction under way. */
  isLocated: boolean;
  made: MadeLocation;
  /** The lines that the indices among the edges belong to. */
  lines: Lines;
  hasRanges: boolean;
}
