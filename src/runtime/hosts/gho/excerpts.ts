import type { Location, Value } from '../../core/types';
import type { LexerObject } from '../../services/types';

const ANY_LINE_END = /\r\n?|\n/;

/** A limit of 0 or none means the usual one, and a negative limit means none. */
function limitOf(given: number | undefined, usual: number): number {
  return given ? (given < 0 ? Infinity : given) : usual;
}

export function pastInput(this: LexerObject, maxSize?: number, maxLines?: number): string {
  const size = limitOf(maxSize, 20);
  const before = this.matched.substring(0, this.matched.length - this.match.length).slice(-size * 2 - 2);
  const past = before.split(ANY_LINE_END).slice(-limitOf(maxLines, 1)).join('\n');
  return past.length > size ? `...${past.slice(-size)}` : past;
}

export function upcomingInput(this: LexerObject, maxSize?: number, maxLines?: number): string {
  const size = limitOf(maxSize, 20);
  const after = this.match + this._input.slice(0, size * 2 + 2);
  const upcoming = after.split(ANY_LINE_END).slice(0, limitOf(maxLines, 1)).join('\n');
  return upcoming.length > size ? `${upcoming.slice(0, size)}...` : upcoming;
}

export function showPosition(this: LexerObject, maxPast?: number, maxUpcoming?: number): string {
  const past = this.pastInput(maxPast);
  return `${(past + this.upcomingInput(maxUpcoming)).replace(/\s/g, ' ')}\n${'-'.repeat(past.length)}^`;
}

/**
 * Completes a location whose start or end has no line: from its neighbours, or else from `current` if that fits, or
 * else from the current match.
 */
export function deriveLocationInfo(
  this: LexerObject,
  actual?: Location,
  preceding?: Location,
  following?: Location,
  current?: Location,
): Location {
  const given = actual || { first_line: 1, first_column: 0, last_line: 1, last_column: 0 };
  const [from, to] = given.range || [];
  let start: Value[] = [given.first_line | 0, given.first_column, from];
  let end: Value[] = [given.last_line | 0, given.last_column, to];
  const startOf = ({ first_line, first_column, range = [0, 0] }: Location) => [first_line, first_column, range[0]];
  const endOf = ({ last_line, last_column, range = [0, 0] }: Location) => [last_line, last_column, range[1]];
  if (start[0] < 1 && preceding) start = endOf(preceding);
  if (end[0] < Math.max(1, start[0]) && following) end = startOf(following);
  if (start[0] < 1 && current && (end[0] < 1 || current.last_line <= end[0])) start = startOf(current);
  if (end[0] < 1 && current && current.first_line >= start[0]) end = endOf(current);
  if (start[0] < 1) start = end[0] < 1 ? startOf(this.yylloc) : [end[0], 0, end[2]];
  if (end[0] < 1) end = endOf(this.yylloc);
  const first_column = Math.max(0, start[1] | 0);
  const last_column = end[1] < 0 ? first_column || 80 : end[1] | 0;
  return { first_line: start[0], first_column, last_line: end[0], last_column, range: [start[2] | 0, end[2] | 0] };
}

/** The numbered lines around a location, with the location marked. */
export function prettyPrintRange(this: LexerObject, marked?: Location, from?: Location, to?: Location): string {
  const { first_line, first_column, last_line, last_column } = this.deriveLocationInfo(marked, from, to);
  const first = Math.max(1, from ? from.first_line : first_line - 3);
  const last = Math.max(1, to ? to.last_line : last_line + 1);
  const width = `${last | 1}`.length;
  const markedRows: number[] = [];
  const rows = (this.matched + this._input)
    .split('\n')
    .slice(first - 1, last + 1)
    .map((text, index) => {
      const line = first + index;
      const row = `${`${line}`.padStart(width).slice(-width)}: ${text.replace(/\t/g, ' ')}`;
      if (line < first_line || line > last_line) return row;
      if (text.trim()) markedRows.push(index);
      const start = line === first_line ? first_column : 0;
      const end = line === last_line ? last_column : text.length;
      return `${row}\n${'^'.repeat(width)}${'.'.repeat(start + 2)}${'^'.repeat(Math.max(1, end - start))}`;
    });
  if (markedRows.length > 4) {
    const gap = `${' '.repeat(width)}  (...continued...)\n${'-'.repeat(width)}  (${'-'.repeat(15)})`;
    rows.splice(markedRows[1] + 1, markedRows[markedRows.length - 2] - markedRows[1] - 1, gap);
  }
  return rows.join('\n');
}

export function describeYYLLOC(location: Location, withRange?: boolean): string {
  const { first_line, first_column, last_line, last_column, range } = location;
  let text = `lines ${first_line}(column ${first_column}) .. ${last_line}(column ${last_column})`;
  if (first_line === last_line) {
    text = `line ${first_line}, column${last_column - first_column > 1 ? `s ${first_column} .. ${last_column}` : ` ${first_column}`}`;
  }
  if (!withRange || !range) return text;
  return `${text} {String Offset${range[1] - range[0] > 1 ? ` range: ${range[0]} .. ${range[1] - 1}` : `: ${range[0]}`}}`;
}
