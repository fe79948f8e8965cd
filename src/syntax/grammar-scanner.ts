import { Refusal, type Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Source, Span } from '../source';
import type { Code } from './code';
import {
  angledType,
  arrowCode,
  doubleBraceBlock,
  type Embedded,
  percentBlock,
  withoutEscapedCloser,
} from './embedded-code';
import { bracedCode, codeAt } from './javascript';
import { findLexerEnd } from './lex';
import type { Margin, Mark } from './margin';
import { endOfUnclosedCode, endOfUnclosedLexer, isMistake } from './recovery';
import { SYMBOL_SYNTAX, type SymbolSyntax } from './symbol-syntax';
import { TokenFilter } from './token-filter';
import type { Name } from './tree';

type Punctuation = '%%' | ':' | ';' | '|' | '(' | ')' | '*' | '+' | '?' | ',' | '=';
/** `braces` is code in `{ }`, and `block` is code in `%{ %}` or `{{ }}`. */
type CodeKind = 'braces' | 'block' | 'arrow' | 'type';
export type TokenKind =
  Punctuation | CodeKind | 'name' | 'string' | 'number' | 'alias' | 'directive' | 'lexer' | 'stray' | 'end';

const BLANKS = /\s*(?:(?:\/\/.*|\/\*[\s\S]*?\*\/)\s*){0,100}/y;
const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//g;
const DIRECTIVE = /%[A-Za-z][\w-]*/y;
const NUMBER = /0[xX][\da-fA-F]+|\d+/y;
const WORD = /[ \t]*(?:"((?:[^"\\\n]|\\.)*)"|'((?:[^'\\\n]|\\.)*)'|`([^`]*)`|(\S+))/y;
const PLAIN_TAG = /<[A-Za-z]*>/y;
const MAX_FALSE_TYPES = 50;

/** Reads a grammar one token at a time. Its fields describe the current token. */
export class GrammarScanner {
  kind: TokenKind = 'end';
  start = 0;
  end = 0;
  previousEnd = 0;
  /** A name, an alias, a directive without its `%`, the content of a string, or else the token's text. */
  value = '';
  /** Of the latest token that has a `CodeKind`. */
  code!: Code;
  /** What stands between `%lex` and `/lex`, for the latest `lexer` token. */
  lexerText!: Span;
  inRules = false;
  ebnf: boolean;
  /** Numbers, types and signs are tokens even in a dialect that skips them elsewhere. */
  keepsStrays = false;
  readonly syntax: SymbolSyntax;
  private readonly text: string;
  /** Angle brackets that turned out to open no type. Each takes a long look ahead, so the scanner gives up in time. */
  private falseTypes = 0;
  private readonly filter = new TokenFilter(this);
  /** How many calls of `withoutRecovery` are running. */
  private strictness = 0;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
    readonly report: Report,
    readonly margin?: Margin,
  ) {
    this.text = source.text;
    this.syntax = SYMBOL_SYNTAX[dialect.grammarSyntax]();
    this.ebnf = dialect.ebnf === 'templates';
  }

  span(start = this.start, end = this.end): Span {
    return { source: this.source, start, end };
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  advance(): void {
    this.previousEnd = this.end;
    this.readFrom(this.end);
  }

  /** Makes the first token from `position` on the current one. */
  readFrom(position: number): void {
    this.end = position;
    for (;;) {
      try {
        this.read();
      } catch (error) {
        if (!this.margin || this.strictness > 0 || !isMistake(error)) throw error;
        if (!this.takeUnclosed(error, this.margin)) continue;
      }
      if (!this.filter.passesOver()) return;
    }
  }

  /** Runs `read` so that code or a comment that is never closed is thrown to the caller. */
  withoutRecovery(read: () => void): void {
    this.strictness++;
    try {
      read();
    } finally {
      this.strictness--;
    }
  }

  /** Notes the current token for an editor. */
  mark(kind: Mark['kind']): void {
    this.margin?.marks?.push({ kind, span: this.span(), name: this.value });
  }

  accept(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Takes a name or a string. */
  name(expected: string): Name {
    if (this.kind !== 'name' && this.kind !== 'string') throw this.unexpected(expected);
    const name = { name: this.value, span: this.span(), quote: this.quote() };
    this.advance();
    return name;
  }

  quote(): string | undefined {
    return this.kind === 'string' ? this.text[this.start] : undefined;
  }

  /** Makes what follows on the line, up to a space unless it is quoted, the current token. */
  readWord(expected: string): void {
    WORD.lastIndex = this.end;
    const match = WORD.exec(this.text);
    if (!match) throw new Refusal('grammar-syntax', this.span(this.end), `expected ${expected} on this line`);
    this.kind = match[4] ? 'name' : 'string';
    this.value = match[4] ?? (match[1] ?? match[2] ?? match[3]).replace(/\\(["'])/g, '$1');
    this.end = WORD.lastIndex;
    this.start = this.end - match[0].trimStart().length;
  }

  lineEnd(position = this.start): number {
    const end = this.text.indexOf('\n', position);
    return end < 0 ? this.text.length : end;
  }

  unexpected(expected: string, notes?: string[]): Refusal {
    const span = this.span(this.start, Math.min(this.end, this.lineEnd()));
    return new Refusal('grammar-syntax', span, `expected ${expected}, but found ${this.describe()}`, notes);
  }

  private describe(): string {
    if (this.kind === 'end') return 'the end of the file';
    if (this.kind === 'lexer') return 'a %lex block';
    if (this.kind === 'braces' || this.kind === 'block' || this.kind === 'arrow') return 'code';
    if (this.kind === 'stray' && /["']/.test(this.value)) return 'a quote that is not closed on its line';
    const text = this.text.slice(this.start, Math.min(this.end, this.start + 60));
    return this.kind === 'string' ? `the string ${text}` : JSON.stringify(text);
  }

  /** Reports what is never closed and guesses its end. Tells whether that makes a token, which a comment does not. */
  private takeUnclosed({ problem }: Refusal, margin: Margin): boolean {
    const { text, start } = this;
    this.report(problem);
    if (problem.code === 'unclosed-lexer') {
      this.kind = 'lexer';
      this.end = endOfUnclosedLexer(text, start);
      this.lexerText = this.span(start + '%lex'.length);
      return true;
    }
    const isCode = problem.code === 'unclosed-code';
    this.end = isCode ? endOfUnclosedCode(text, start) : this.lineEnd();
    margin.unread.push(this.span());
    margin.damaged.push(this.span());
    if (!isCode) return false;
    this.kind = text[start] === '{' ? 'braces' : 'block';
    this.code = codeAt(this.span(problem.span.end));
    return true;
  }

  /** Reads the token that starts at `end` or after it. */
  protected read(): void {
    this.skipBlanks();
    const { text, start, syntax } = this;
    const first = text[start];
    this.value = first;
    this.end = start + 1;
    switch (first) {
      case undefined:
        this.end = start;
        this.kind = 'end';
        return;
      case ':':
      case ';':
      case '|':
      case '(':
      case ')':
      case '*':
      case '+':
      case '?':
      case ',':
        this.kind = first;
        return;
      case '{':
        this.readBraces();
        return;
      case '%':
        this.readPercent();
        return;
      case '<':
        this.readType();
        return;
    }
    if (first === '"' || first === "'") {
      if (this.take(syntax.string, 'string')) this.value = syntax.unquote(this.value.slice(1, -1));
      else if (this.dialect.strayCharacters === 'error') this.end = this.lineEnd();
    } else if (first === '[') {
      if (this.take(syntax.alias, 'alias')) this.value = this.value.slice(1, -1).trim();
    } else if (first > 'z' && this.inRules && 'Ɛɛεϵ'.includes(first) && !/\p{L}/u.test(text[start + 1] ?? '')) {
      this.kind = 'directive';
      this.value = 'empty';
    } else if (!this.take(syntax.name, 'name') && !this.take(NUMBER, 'number')) {
      if (this.take(syntax.arrow, 'arrow')) this.setCode('arrow', arrowCode(this.source, this.end));
      else if (first === '=') this.kind = first;
    }
  }

  private skipBlanks(): void {
    const { text } = this;
    this.start = this.end;
    for (;;) {
      const from = this.start;
      BLANKS.lastIndex = from;
      BLANKS.test(text);
      this.start = BLANKS.lastIndex;
      if (this.margin?.marks) this.markComments(from, this.margin.marks);
      if (text[this.start] !== '/') return;
      if (this.start === from) break;
    }
    if (text[this.start + 1] === '*') {
      throw new Refusal('unclosed-comment', this.span(this.start, this.start + 2), 'this comment is never closed');
    }
  }

  private markComments(from: number, marks: Mark[]): void {
    const blanks = this.text.slice(from, this.start);
    if (!blanks.includes('/')) return;
    for (const { 0: comment, index } of blanks.matchAll(COMMENT)) {
      marks.push({ kind: 'comment', span: this.span(from + index, from + index + comment.length) });
    }
  }

  /** Reads a token of `kind`, or else leaves one stray character. */
  private take(pattern: RegExp, kind: TokenKind): boolean {
    pattern.lastIndex = this.start;
    const matches = pattern.test(this.text);
    this.kind = matches ? kind : 'stray';
    if (matches) {
      this.end = pattern.lastIndex;
    } else if ((this.text.codePointAt(this.start) as number) > 0xffff) {
      this.end = this.start + 2;
    }
    this.value = this.text.slice(this.start, this.end);
    return matches;
  }

  private setCode(kind: CodeKind, { code, end }: Embedded): void {
    this.kind = kind;
    this.code = code;
    this.end = end;
  }

  private setBlock(block: Embedded, closer: string): void {
    this.setCode('block', block);
    if (this.syntax.escapedClosers) this.code = withoutEscapedCloser(this.code, closer);
  }

  private readBraces(): void {
    if (this.syntax.doubleBraces && this.text[this.end] === '{') {
      this.setBlock(doubleBraceBlock(this.source, this.start), '}}');
    } else {
      const code = bracedCode(this.source, this.start);
      this.setCode('braces', { code, end: code.span.end + 1 });
    }
  }

  private readPercent(): void {
    if (this.text[this.end] === '%') {
      this.kind = '%%';
      this.end++;
      this.mark('separator');
    } else if (this.text[this.end] === '{') {
      this.setBlock(percentBlock(this.source, this.start), '%}');
    } else if (this.take(DIRECTIVE, 'directive')) {
      this.value = this.value.slice(1).replaceAll('_', '-');
      this.mark('directive');
      if (this.value !== 'lex') return;
      this.kind = 'lexer';
      this.lexerText = this.span(this.end, findLexerEnd(this.source, this.end));
      this.end = this.lexerText.end + '/lex'.length;
    }
  }

  private readType(): void {
    // Where angle brackets can be stray characters, only a plain tag or the type of an action is a type.
    const isExpected = this.keepsStrays || this.dialect.strayCharacters === 'error';
    const isPlain = this.take(PLAIN_TAG, 'type');
    if (!isPlain && this.falseTypes >= MAX_FALSE_TYPES) return;
    const type = angledType(this.source, this.start);
    if (type && (isExpected || isPlain || (this.text[type.end] === '{' && type.end <= this.lineEnd())))
      this.setCode('type', type);
    else this.falseTypes++;
  }
}
