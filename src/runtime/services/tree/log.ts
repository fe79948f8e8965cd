import { TOKEN_ENTRY_SIZE } from './format';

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

export function createLog(text: string): Log {
  return {
    entries: new Int32Array(text.length + TOKEN_ENTRY_SIZE),
    length: 0,
    tokenCount: 0,
    height: 0,
    end: 0,
    cuts: [],
    deleted: new Map(),
  };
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
