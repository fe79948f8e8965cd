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
