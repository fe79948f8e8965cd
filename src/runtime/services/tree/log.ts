/** What a parse for a tree records. Steps are taken back by lowering `length`. */
export interface Log {
  entries: Int32Array;
  length: number;
  tokenCount: number;
  /** How high the stack has been, once the parse is over. */
  height: number;
  /** Where the last token ends. Tokens never overlap, whatever a lexer's actions have done to its input. */
  end: number;
  /** Ascending offsets at which a piece of skipped text starts or ends. White space may have none. */
  cuts: number[];
  /** The end of each token that a repair has deleted, by its start. */
  deleted: Map<number, number>;
}

/** Making a typed array takes longer than parsing a short text, so one of this length is passed from parse to parse. */
const SPARE_LENGTH = 16384;
const spareEntries: Int32Array[] = [];

export function createLog({ length }: string): Log {
  const entries = (length <= SPARE_LENGTH && spareEntries.pop()) || new Int32Array(Math.max(length, SPARE_LENGTH));
  return { entries, length: 0, tokenCount: 0, height: 0, end: 0, cuts: [], deleted: new Map() };
}

/** The log's entries are not read any more. */
export function releaseLog({ entries }: Log): void {
  if (entries.length === SPARE_LENGTH) spareEntries.push(entries);
}

export function growLog(log: Log): Int32Array {
  const entries = new Int32Array(log.entries.length * 2);
  entries.set(log.entries);
  return (log.entries = entries);
}

export function append(log: Log, number: number): void {
  if (log.length === log.entries.length) growLog(log);
  log.entries[log.length++] = number;
}

export function appendToken(log: Log, symbol: number, from: number, to: number): void {
  append(log, symbol);
  append(log, from);
  append(log, to);
  log.end = to;
  log.tokenCount++;
}
