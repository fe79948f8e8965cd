// Finds where lines start, and lets lexer actions have a say in that.
import type { LexerObject } from '../types';
import { type LayoutState, offsetIn } from './state';

const LEADING_BLANKS = /[^\S\r\n\ufeff]*/y;

/** The start of the line that `offset` is on, if that is after `from`, or else -1. Joined lines count as one. */
export function lineStartAfter({ source, joined }: LayoutState, from: number, offset: number): number {
  for (let at = offset; at > from; at--) {
    const unit = source.charCodeAt(at - 1);
    if (unit !== 10 && unit !== 13) continue;
    while (joined && joined.from >= at) joined = joined.before;
    if (!joined || joined.to < at) return at;
  }
  return -1;
}

/** A form feed starts the indentation afresh, as it does in Python. */
export function indentationAt(source: string, lineStart: number): string {
  LEADING_BLANKS.lastIndex = source[lineStart] === '\ufeff' ? lineStart + 1 : lineStart;
  const [blanks] = LEADING_BLANKS.exec(source) as RegExpExecArray;
  return blanks.slice(blanks.lastIndexOf('\f') + 1);
}

/** The indentation of the line that `offset` is on. */
export function indentationAround(state: LayoutState, offset: number): string {
  return indentationAt(state.source, Math.max(lineStartAfter(state, 0, offset), 0));
}

/** For a lexer action: the line ends in this match start no line. */
export function joinLines(this: LexerObject): void {
  const state: LayoutState = this._layout;
  const to = offsetIn(state.source, this);
  state.joined = { from: to - (this._cursor.end - this._cursor.start), to, before: state.joined };
}

/** For a lexer action: if this token ends its line, an indented block may follow it even between brackets. */
export function allowBlock(this: LexerObject): void {
  this._layout.openerEnd = offsetIn(this._layout.source, this);
}
