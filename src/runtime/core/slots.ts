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
  /** Gives the new top entry the lookahead's value and place, and clears the lookahead. */
  shift(run: Run): void;
  /** The result of a parse that has accepted its input. */
  accept(run: Run): Value;
  /** Deals with a lookahead that does not fit. Returns `run` to go on, or else the result of the parse. */
  onError(run: Run): Value;
  beforeStep?(run: Run): void;
  /** The entries from `base` up are about to be replaced by the production's left side. */
  beforeReduction?(run: Run, base: number, production: number): void;
  afterReduction?(run: Run): void;
  /** An action has thrown. If this returns, the action just ends there. */
  onException?(run: Run, exception: unknown): void;
}

export interface LocationSlots {
  /** Where the stack entries from `base` to `top` start and end. There are none if `base` is the greater. */
  startOf(run: Run, base: number, top: number): Edge;
  endOf(run: Run, base: number, top: number): Edge;
  /** The location from one edge to another. */
  joinEdges(lines: Lines, first: Edge, last: Edge, hasRange: boolean): Location;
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
  /** The rule that wins at the cursor, or `NO_RULE`. Its match ends at `cursor.matchEnd`. */
  chooseRule(cursor: Cursor, condition: Condition): number;
  /** Takes that match and runs the rule's action, or reports that there is none. Returns the token, if there is one. */
  takeMatch(cursor: Cursor, rule: number): Value;
  /** Chooses a rule and takes its match, in a cursor that has been edited or is at the end of input. */
  matchOnce(cursor: Cursor): Value;
  isAtLineStart(cursor: Cursor): boolean;
}

export interface CoreSlots extends ParserSlots, LocationSlots, ScannerSlots {}

export declare const slots: CoreSlots;
