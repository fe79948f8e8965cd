// The places where the core calls out. A host fills each with one function, and the linker writes that function's name
// where the call is, so a slot costs no more than a direct call. A test of an optional slot is resolved like `uses`.
import type { Cursor } from './cursor';
import type { Condition } from './data';
import type { Lines } from './lines';
import type { Edge, Run } from './run';
import type { Location, Value } from './types';

export interface ParserSlots {
  /** Reads the next token and returns its column in the table. */
  nextSymbol(run: Run): number;
  /** The cell to follow for the top state and the lookahead, where `steps` has none. */
  decide(run: Run): number;
  /** Gives the entry at `top` the value and place of the token `symbol`. Returns the next lookahead, or `NO_SYMBOL`. */
  shift(run: Run, top: number, symbol: number): number;
  /** The result of a parse that has accepted its input. */
  accept(run: Run): Value;
  /** Deals with a lookahead that does not fit. Returns `run` to go on, or else the result of the parse. */
  onError(run: Run): Value;
  beforeStep?(run: Run): void;
  beforeReduction?(run: Run, production: number): void;
  afterReduction?(run: Run, value: Value): void;
  /** An action has thrown. If this returns, the action just ends there. */
  onException?(run: Run, exception: unknown): void;
}

export interface LocationSlots {
  /** Where the stack entries from `base` to `top` start and end. There are none if `base` is the greater. */
  startOf(run: Run, base: number, top: number): Edge;
  endOf(run: Run, base: number, top: number): Edge;
  /** The location from one edge to another. */
  joinEdges(lines: Lines, first: Edge, last: Edge, hasRange: boolean): Location;
  /** Whether a location has further fields, which the rules around it then inherit. */
  hasOwnFields?(location: Location): boolean;
  /** Hosts serialise locations, so the order of the fields is each one's own. */
  createLocation(
    firstLine: number,
    firstColumn: number,
    lastLine: number,
    lastColumn: number,
    range?: Location['range'],
  ): Location;
}

export interface ScannerSlots {
  /** The start condition of the next match. */
  condition(cursor: Cursor): Condition;
  /** Whether a rule outside the condition's DFA can start with this code of the window. */
  isContested?(cursor: Cursor, condition: Condition, code: number): boolean;
  /** The current match is one that the scanner skips by itself. White space may pass without a match. */
  afterSkip?(cursor: Cursor): void;
  isAtLineStart(cursor: Cursor): boolean;
}

export interface CoreSlots extends ParserSlots, LocationSlots, ScannerSlots {}

export declare const slots: CoreSlots;
