/**
 * What hides a brace from jison, in the order in which it tries them: a comment; a regex that has a quote or a brace
 * and no space; a string, over any number of lines. Anything else is a run up to the next brace, slash or quote.
 */
const PIECE = new RegExp(
  [
    String.raw`/\*[\s\S]*?\*/|//.*`,
    `/[^ /'"{}]*['"{}][^ /]*/`,
    String.raw`"(?:\\[\\"]|[^"\\]|\\(?![\\"]))*"|'(?:\\[\\']|[^'\\]|\\(?![\\']))*'`,
    `[/"']?[^{}/"']+|[{}]`,
  ].join('|'),
  'y',
);

/** The index of the brace that jison takes for the partner of the one at `open`, or -1. */
export function lenientBraceEnd(text: string, open: number): number {
  let depth = 0;
  PIECE.lastIndex = open;
  for (let piece = PIECE.exec(text); piece; piece = PIECE.exec(text)) {
    if (piece[0] === '{') depth++;
    else if (piece[0] === '}' && --depth === 0) return piece.index;
  }
  return -1;
}
