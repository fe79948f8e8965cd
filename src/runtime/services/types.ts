// The objects that a host provides and the services work with.
import type { Cursor } from '../core/cursor';
import type { Run } from '../core/run';
import type { Location, SharedState, Value } from '../core/types';

/** What an error handler is told besides the message. */
export type ErrorHash = Record<string, Value>;

/** The least that a parser asks of a lexer. */
export interface TokenSource {
  setInput(input: Value, yy?: SharedState): unknown;
  /** A token's name or id; something falsy at the end. */
  lex(): Value;
  yytext?: Value;
  [member: string]: Value;
}

/** The module's own lexer. */
export interface LexerObject<Place = Cursor & { keepsText: boolean; shift: number }> extends TokenSource {
  _cursor: Place;
  yy: SharedState;
  conditionStack: string[];
  yylloc: Location;
  yylineno: number;
  yyleng: number;
  match: string;
  matched: string;
  _input: string;
}

/** A step of a parse, for `trace`. `state` is on top of the stack after it, and `depth` counts the symbols there. */
export type TraceEvent =
  | { kind: 'token'; symbol: string; text: string; range?: number[] }
  | { kind: 'shift'; symbol: string; state: number }
  | { kind: 'reduce'; symbol: string; production: number; length: number; state: number }
  | { kind: 'pop'; depth: number; state: number };

export interface ParserObject {
  yy: SharedState;
  lexer: TokenSource;
  parse(input: Value, ...parameters: Value[]): Value;
  parseError(message: string, hash: ErrorHash, errorClass?: Value): Value;
  trace(message: string, event?: TraceEvent): void;
  [member: string]: Value;
}

/** A run with the objects that it was started from. A service that keeps state adds one field for it. */
export interface HostedRun extends Run {
  parser: ParserObject;
  lexer: TokenSource;
  /** The lexer's cursor, if it is this module's lexer. Any other is read through its fields. */
  cursor: LexerObject['_cursor'] | undefined;
  /** The id of the token read last, or its name if the grammar does not know it. */
  token: Value;
  /** How many tokens have been read, not counting the end of input. */
  tokenCount: number;
}
