import type { LexerObject } from '../lexer/cursor';
import type { Location } from '../types';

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

/** Completes a location that lacks its start or end from its neighbours, or else from the current match. */
export function deriveLocationInfo(
  this: LexerObject,
  actual?: Location,
  preceding?: Location,
  following?: Location,
  current = this.yylloc,
): Location {
  const start = (location?: Location) => location?.first_line && [location.first_line, location.first_column];
  const end = (location?: Location) => location?.last_line && [location.last_line, location.last_column];
  const [first_line, first_column] = (start(actual) || end(preceding) || start(current)) as number[];
  const [last_line, last_column] = (end(actual) || start(following) || end(current)) as number[];
  return { first_line, first_column, last_line, last_column, range: [...((actual || current).range || [0, 0])] };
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
