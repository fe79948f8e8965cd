// What the services ask of a host. These are bound as the core's slots are.
import type { CoreSlots } from '../core/slots';
import type { Location, Value } from '../core/types';
import type { ErrorHash, HostedRun, TokenSource } from './types';

export interface ServiceSlots extends CoreSlots {
  /** The text and the location of a lexer's current match. */
  matchText(lexer: TokenSource): Value;
  matchLocation(lexer: TokenSource): Location;
  /** The input from a column of a line on, for at least `length` characters, or undefined if the lexer cannot tell. */
  sourceFrom(lexer: TokenSource, line: number, column: number, length: number): string | undefined;
  /** Passes over the text up to the index `end`, as a match of no rule. */
  skipText(lexer: TokenSource, end: number): void;
  /** Takes the current match back if another rule wins there now that the parser has moved on, and says whether it did. */
  unreadIfOutdone(lexer: TokenSource): boolean;
  /** Reports a problem that lexing cannot go on from. */
  haltLexing(lexer: TokenSource, problem: string): never;
  /** Recovery has cut the stack back. */
  afterPopping?(run: HostedRun): void;
  /** Tells the handler of an error. */
  report(run: HostedRun, message: string, hash: ErrorHash): Value;
}

export declare const slots: ServiceSlots;
