/** A value that the grammar's own code makes or reads. */
// biome-ignore lint/suspicious/noExplicitAny: untyped actions must type-check as they are written
export type Value = any;

/** Lines count from 1 and columns from 0. The end is left out. */
export interface Location {
  first_line: number;
  last_line: number;
  first_column: number;
  last_column: number;
  range?: [number, number];
}

/** `yy`: what the host shares with the actions. */
export type SharedState = Record<string, Value>;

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
