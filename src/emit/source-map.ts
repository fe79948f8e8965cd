import { positionAt, type Source } from '../source';
import { piecesOf, plain, type Rewrite, type Text, textOf } from './text';

/** From `at` up to the next mark, the output comes from `origin`, or else from the generator. */
interface Mark {
  at: number;
  origin?: { source: Source; offset: number };
}

/** Words and signs: all the places that an engine may blame. */
const WORD = /[\w$]+|\S/g;
/** What engines and bundlers count as the end of a line. */
const LINE_END = /\r\n?|[\n\u2028\u2029]/g;
/** Past this many comparisons, the words of a line are paired as they come. */
const MAX_ALIGNMENT = 1 << 20;

/** For each of the words `after`, its index in `before`, by a longest common subsequence (Wagner and Fischer, 1974). */
function align(before: string[], after: string[]): number[] {
  const last = Math.max(before.length - 1, 0);
  const isSame = before.length === after.length && before.every((word, index) => word === after[index]);
  if (isSame || before.length * after.length > MAX_ALIGNMENT) return after.map((_, index) => Math.min(index, last));
  const width = after.length + 1;
  const common = new Uint16Array((before.length + 1) * width);
  for (let row = before.length - 1; row >= 0; row--) {
    for (let column = after.length - 1; column >= 0; column--) {
      const at = row * width + column;
      common[at] =
        before[row] === after[column] ? common[at + width + 1] + 1 : Math.max(common[at + width], common[at + 1]);
    }
  }
  let row = 0;
  return after.map((word, column) => {
    const isDropped = (at: number) => before[row] !== word && common[at + width] > common[at + 1];
    while (row < before.length && isDropped(row * width + column)) row++;
    return before[row] === word ? row++ : Math.min(row, last);
  });
}

/** Sucrase's own maps lose their columns after an empty stretch of a template, so the lines are compared instead. */
function rewrittenMarks({ text, original }: Rewrite): Mark[] {
  const known = marksOf(original);
  const oldLines = plain(original).split('\n');
  const marks: Mark[] = [];
  let [oldStart, newStart, current] = [0, 0, 0];
  text.split('\n').forEach((line, index) => {
    const oldLine = oldLines[index] ?? '';
    const [before, after] = [[...oldLine.matchAll(WORD)], [...line.matchAll(WORD)]];
    align(before.map(String), after.map(String)).forEach((partner, word) => {
      const oldAt = oldStart + (before[partner]?.index ?? 0);
      while (known[current + 1]?.at <= oldAt) current++;
      marks.push({ at: newStart + after[word].index, origin: known[current]?.origin });
    });
    oldStart += oldLine.length + 1;
    newStart += line.length + 1;
  });
  return marks;
}

function marksOf(text: Text): Mark[] {
  const marks: Mark[] = [];
  let at = 0;
  for (const piece of piecesOf(text)) {
    if (typeof piece === 'string') {
      if (piece) marks.push({ at });
    } else if ('original' in piece) {
      for (const mark of rewrittenMarks(piece)) marks.push({ ...mark, at: at + mark.at });
    } else {
      const { source, offset, verbatim } = piece;
      for (const { index } of piece.text.matchAll(WORD)) {
        marks.push({ at: at + index, origin: { source, offset: verbatim ? offset + index : offset } });
      }
    }
    at += textOf(piece).length;
  }
  return marks;
}

/** The place in the grammar of an index into the output, or else of the last word before it that has one. */
export function originAt(text: Text, index: number): Mark['origin'] {
  return marksOf(text).findLast(({ at, origin }) => origin && at <= index)?.origin;
}

/** A source map, as JSON, from the output to the grammar's code. Sources keep the names that they were given. */
export function sourceMap(text: Text): string {
  const mapping: typeof import('@jridgewell/gen-mapping') = require('@jridgewell/gen-mapping');
  const map = new mapping.GenMapping();
  const lineStarts = [0, ...[...plain(text).matchAll(LINE_END)].map((end) => end.index + end[0].length)];
  let line = 0;
  let isMapped = false;
  for (const { at, origin } of marksOf(text)) {
    while (lineStarts[line + 1] <= at) line++;
    const column = at - lineStarts[line];
    if (origin) {
      const { name, text: content } = origin.source;
      const position = positionAt(origin.source, origin.offset);
      mapping.maybeAddSegment(map, line, column, name, position.line - 1, position.column - 1, null, content);
    } else if (isMapped) {
      // Node takes the last mapping before a place, even from an earlier line, unless one like this ends it.
      mapping.addSegment(map, line, column);
    }
    isMapped = !!origin;
  }
  const encoded = mapping.toEncodedMap(map);
  // Node misreads a segment without a source if it is the last.
  return JSON.stringify({ ...encoded, mappings: `${encoded.mappings};`, ignoreList: undefined });
}
