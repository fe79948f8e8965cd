import { Refusal } from '../../diagnostics';
import type { Source, Span } from '../../source';
import type { Mark } from '../margin';

/** Source of a regex for the name of a macro, start condition or option: letters, digits, `_` and `-`. */
export const NAME_SOURCE = String.raw`(?![\d-])[^\s\0-,./:-@[-^\x60{-\x7f]+`;
export const NAME = new RegExp(NAME_SOURCE, 'y');
export const BLANKS = /[^\S\r\n]+/y;
export const REST_OF_LINE = /[^\r\n]*/y;
const SPACE = /\s+/y;

/** A position in a span of text. Nothing past the span's end can be seen through it. */
export class Cursor {
  readonly source: Source;
  readonly text: string;
  position: number;

  constructor(
    private readonly within: Span,
    private readonly marks?: Mark[],
  ) {
    this.source = within.source;
    this.text = within.source.text.slice(0, within.end);
    this.position = within.start;
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  get atLineEnd(): boolean {
    const next = this.text[this.position];
    return next === undefined || next === '\n' || next === '\r';
  }

  get atLineStart(): boolean {
    const previous = this.text[this.position - 1];
    return previous === '\n' || previous === '\r' || this.position === this.within.start;
  }

  get atComment(): boolean {
    return this.sees('/*') || this.sees('//');
  }

  /** A quick test that spares most tokens the search for blanks and comments. */
  private get mayBeTrivia(): boolean {
    const next = this.text[this.position];
    return next === '/' || next > '~' || (next <= ' ' && next !== '\n');
  }

  /** Whether `expected`, a text or a sticky regex, comes next. */
  sees(expected: string | RegExp): boolean {
    if (typeof expected === 'string') return this.text.startsWith(expected, this.position);
    expected.lastIndex = this.position;
    return expected.test(this.text);
  }

  /** Moves past `expected` and gives its text, if it comes next. */
  take(expected: string | RegExp): string | undefined {
    if (!this.sees(expected)) return undefined;
    const start = this.position;
    this.position = typeof expected === 'string' ? start + expected.length : expected.lastIndex;
    return this.text.slice(start, this.position);
  }

  skipComment(): boolean {
    const start = this.position;
    if (this.text[start] !== '/') return false;
    if (this.take('/*')) {
      const end = this.text.indexOf('*/', this.position);
      if (end < 0) throw this.refusal('unclosed-comment', start, 'this comment is never closed');
      this.position = end + 2;
    } else if (this.take('//')) {
      this.take(REST_OF_LINE);
    } else {
      return false;
    }
    this.mark('comment', start);
    return true;
  }

  /** Skips blanks and comments, but no line end outside a comment. */
  skipOnLine(): void {
    while (this.mayBeTrivia && (this.take(BLANKS) || this.skipComment()));
  }

  /** Skips blanks, comments and line ends. */
  skipSpace(): void {
    do this.take(SPACE);
    while (this.skipComment());
  }

  span(start: number, end = this.position): Span {
    return { source: this.source, start, end };
  }

  /** Notes a place for an editor. */
  mark(kind: Mark['kind'], start: number, end = this.position): void {
    this.marks?.push({ kind, span: this.span(start, end), name: this.text.slice(start, end) });
  }

  /** A refusal of the text from `start` to here, or of one character if that is empty. */
  refusal(code: string, start: number, message: string, notes?: string[]): Refusal {
    const end = Math.min(Math.max(this.position, start + 1), this.text.length);
    return new Refusal(code, this.span(start, end), message, notes);
  }
}
