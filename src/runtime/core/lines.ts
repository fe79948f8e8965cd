import { uses } from './features';

/** Where the lines of a text start. The table grows only as far as someone asks. */
export interface Lines {
  text: string;
  /** The first index that the table covers, and the number of its line, which begins at `starts[0]`. */
  from: number;
  firstLine: number;
  starts: number[];
  /** The line ends before this index are in `starts`. */
  counted: number;
  /** The position in `starts` of the furthest line that has been asked for. */
  furthest: number;
  /** What to add to an index to get the offset that a location shows. */
  shift: number;
}

/** A table for the text from the index `from` on, which is at the given line and column. */
export function createLines(text: string, from: number, firstLine: number, column: number, shift: number): Lines {
  return { text, from, firstLine, starts: [from - column], counted: from, furthest: 0, shift };
}

export function countLines(lines: Lines, to: number): void {
  const { text, starts } = lines;
  let at = lines.counted;
  while (at < to) {
    const unit = text.charCodeAt(at++);
    if (unit > 13) continue;
    if (unit === 10 || (unit === 13 && (text[at] !== '\n' || (uses.lineEndSeams && at === to)))) starts.push(at);
  }
  lines.counted = at;
}

const LEAST_STRETCH = 64;

/**
 * Counts up to `index` and as far again, since `indexOf` is much quicker than a loop if it has a long stretch to search.
 * The work stays in proportion to what is asked for, however often a table is begun afresh.
 */
function countAhead(lines: Lines, index: number): void {
  const { text, from, starts, counted } = lines;
  const stretch = text.slice(counted, index + (index - from) + LEAST_STRETCH);
  if (stretch.includes('\r')) {
    countLines(lines, counted + stretch.length);
  } else {
    for (let at = stretch.indexOf('\n'); at >= 0; at = stretch.indexOf('\n', at + 1)) starts.push(counted + at + 1);
    lines.counted += stretch.length;
  }
}

/**
 * The position in `starts` of the line that an index is on, which is `high` or an earlier one. It is seldom far back,
 * so the search goes back in doubling steps, and then halves them.
 */
export function lineBefore(starts: number[], index: number, high: number): number {
  let low = high;
  for (let step = 1; low > 0 && starts[low] > index; step *= 2) {
    high = low - 1;
    low = low > step ? low - step : 0;
  }
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= index) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The position in `lines.starts` of the line that an index is on. */
export function lineIndexAt(lines: Lines, index: number): number {
  if (index > lines.counted) {
    // A seam is known only once a match has ended there.
    if (uses.locations && !uses.lineEndSeams) countAhead(lines, index);
    else countLines(lines, index);
  }
  const { starts } = lines;
  let line = lines.furthest;
  while (line + 1 < starts.length && starts[line + 1] <= index) line++;
  lines.furthest = line;
  return starts[line] <= index ? line : lineBefore(starts, index, line);
}
