// What the parts that all hosts share ask of each one. These are bound as the core's slots are.

import type { Condition } from '../core/data';
import type { Location, Value } from '../core/types';
import type { ServiceSlots } from '../services/slots';
import type { ErrorHash, ParserObject, TokenSource } from '../services/types';
import type { Code, HostRun, Lexer, LexerCursor } from './types';

export interface Slots extends ServiceSlots {
  /** Parses from a start state. `prepare` is called once the run is set up. */
  parse(
    parser: ParserObject,
    code: Code,
    start: number,
    input: Value,
    parameters: Value[],
    prepare?: (run: HostRun) => void,
  ): Value;
  /** The rule that wins at the cursor, or `NO_RULE`. Its match ends at `cursor.matchEnd`. */
  chooseRule(cursor: LexerCursor, condition: Condition): number;
  /** Whether the run may read from the cursor, since nobody has put another function in the way. */
  readsDirectly(run: HostRun): boolean;
  /** Otherwise, this asks the lexer for a token. */
  askLexer(run: HostRun): Value;
  /** The column in the table for a token's id. */
  columnOf(id: Value): number;
  beforeReading?(run: HostRun): void;
  /** The location to put on the stack for a lexer's own object. */
  locationToShift(lexer: TokenSource): Location;
  /** Whether the locations of rules have a `range`. */
  hasRanges(lexer: TokenSource): boolean;
  /** Deals with a lookahead that does not fit, as `onError` does. */
  handleError(run: HostRun): Value;
  /** `symbol` has been shifted during recovery. Returns whether it counts towards the end of that. */
  shiftedInRecovery(run: HostRun, symbol: number): boolean;

  /** The exception for an error that no handler has thrown. */
  createError(message: string, hash: ErrorHash): Error;
  describeLexicalError(lexer: Lexer, problem: string): [string, ErrorHash];
  /** Deals with text that no rule matches. Returns a token to give in its place, if any. */
  onUnrecognizedText(lexer: Lexer): Value;
  callLexerAction(lexer: Lexer, rule: number, condition: string): Value;
}

export declare const slots: Slots;

/** Marks an object literal as a host's choice of functions. Each is a name, or a choice between names by `uses`. */
export declare function bindSlots<Bound extends Partial<Slots>>(bound: Bound): Bound;
