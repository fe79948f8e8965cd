/**
 * What hides a brace from jison besides a block comment, in the order in which it tries them: a line comment; a regex
 * that has a quote or a brace and no space; a string, over any number of lines. Anything else is a run up to the next
 * brace, slash or quote. A quote that nothing closes ends the search, since going on would take quadratic time.
 */
const PIECE = new RegExp(
  [
    '//.*',
    `/[^ /'"{}]*['"{}][^ /]*/`,
    String.raw`"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'[^'\\]*(?:\\[\s\S][^'\\]*)*'`,
    `/?[^{}/"']+|[{}]`,
  ].join('|'),
  'y',
);

/** The index of the brace that jison takes for the partner of the one at `open`, or -1. */
export function lenientBraceEnd(text: string, open: number, commentEnd: (start: number) => number): number {
  let depth = 0;
  for (let position = open; ; ) {
    const afterComment = commentEnd(position);
    if (afterComment >= 0) {
      position = afterComment;
      continue;
    }
    PIECE.lastIndex = position;
    if (!PIECE.test(text)) return -1;
    if (text[position] === '{') depth++;
    else if (text[position] === '}' && --depth === 0) return position;
    position = PIECE.lastIndex;
  }
}
