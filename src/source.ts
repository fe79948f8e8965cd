/** A grammar, lexer or included file. */
export interface Source {
  name: string;
  text: string;
}

/** A range of UTF-16 indices in a source, with the end left out. */
export interface Span {
  source: Source;
  start: number;
  end: number;
}

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

const lineStartsBySource = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  let starts = lineStartsBySource.get(source);
  if (!starts) {
    starts = [0];
    for (const { index, 0: ending } of source.text.matchAll(/\r\n?|\n/g)) starts.push(index + ending.length);
    lineStartsBySource.set(source, starts);
  }
  return starts;
}

export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - starts[low] + 1 };
}

/** The offset of a position. A position beyond the text gives its end. */
export function offsetAt(source: Source, { line, column }: Position): number {
  return Math.min((lineStarts(source)[line - 1] ?? Infinity) + column - 1, source.text.length);
}

/** The text of a line, without its ending. */
export function lineText(source: Source, line: number): string {
  const starts = lineStarts(source);
  const text = source.text.slice(starts[line - 1], starts[line]);
  // A regex would read the whole line, once for each error on it.
  return text.slice(0, text.length - (text.endsWith('\r\n') ? 2 : /[\r\n]/.test(text.slice(-1)) ? 1 : 0));
}
