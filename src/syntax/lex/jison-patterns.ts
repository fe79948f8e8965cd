import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import type { Cursor } from './cursor';
import type { Draft, Named, Pattern, PatternReader } from './draft';
import { checkLength } from './limits';
import { Macros } from './macros';
import { PartChecks } from './part-checks';
import { joinParts, type Part, quotedSource, readUnquotedPart, sourceOfParts } from './pattern-parts';
import { checkRegex, classEnd, regexFault } from './regex-source';

const SPACE = /\s+/y;
const KEYWORD = /(["'])\w+\1(?=[ \t]+\S)/y;
const DIGITS = /\d+/y;
const MACRO_NAME = /[A-Za-z_][\w-]*/y;
const PATTERN_AFTER_NAME = /[ \t]+[^\s|]/y;
const DIRECTIVE = /%(?:[%{]|(?:s|x|options)\b)/y;
const OTHER_DIRECTIVE = /%[A-Za-z]/y;
const FLEX_OPTION_NEXT = /%options\b[^\r\n/]*\sflex(?![\w=-])/y;
const ENDS_IN_ESCAPE = /\\(?:[rfntvsb]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/;
const MAX_RELATED = 5;
const LINE_BREAK = /[\r\n]/;

/** The index of the quote that closes the one at `open`, on any later line, or -1. */
function closingQuote(text: string, open: number): number {
  const quote = text[open];
  let lastEscaped = -1;
  for (let index = open + 1; index < text.length; index++) {
    if (text[index] === quote) return index;
    if (text[index] !== '\\') continue;
    if (text[index + 1] === quote) lastEscaped = ++index;
    else if (text[index + 1] === '\\') index++;
  }
  return lastEscaped;
}

/** For each lexer, the place after which no `[` has a `]`. Searching again for each would take quadratic time. */
const unclosedFrom = new WeakMap<Cursor, number>();

/** jison drops a `[` that nothing closes. */
function opensClass(cursor: Cursor): boolean {
  if (cursor.position >= (unclosedFrom.get(cursor) ?? Number.POSITIVE_INFINITY)) return false;
  if (classEnd(cursor.text, cursor.position) >= 0) return true;
  unclosedFrom.set(cursor, cursor.position);
  return false;
}

function readPart(cursor: Cursor): Part {
  const { text, position: start } = cursor;
  const quote = text[start];
  const close = quote === '"' || quote === "'" ? closingQuote(text, start) : -1;
  if (quote === '[' && !opensClass(cursor)) return { kind: 'stray', source: '\\[', start, end: ++cursor.position };
  if (close < 0) return readUnquotedPart(cursor);
  cursor.position = close + 1;
  // Where only an escaped quote closes the text, jison drops that backslash too.
  const withCloser = text.slice(start + 1, close + 1).replaceAll(`\\${quote}`, quote);
  const source = quotedSource(withCloser.slice(0, -1));
  return { kind: 'atom', source, start, end: cursor.position };
}

function quoted(text: string): string {
  return text.includes('"') ? `'${text}'` : `"${text}"`;
}

function withWordBoundary(source: string): string {
  const tail = source.slice(-6);
  return /\w$/.test(tail) && !ENDS_IN_ESCAPE.test(tail) ? `${source}\\b` : source;
}

/**
 * jison's patterns. jison drops what it does not recognise, and working lexers rest on that. So a pattern is first
 * read as jison reads it, and only if jison would reject it do the dropped characters stand for themselves.
 */
export class JisonPatterns implements PatternReader {
  private readonly macros: Macros;
  private readonly checks: PartChecks;
  private referencedNames: Set<string> | undefined;

  constructor(private readonly draft: Draft) {
    this.macros = new Macros(draft);
    this.checks = new PartChecks(draft, this.macros);
  }

  define({ name, span }: Named, cursor: Cursor): void {
    const parts = this.readMacroParts(cursor);
    const source = this.translateMacro(parts, cursor);
    this.checks.macro(parts);
    // jison settles a macro only once it has read past any `%options` line that comes next.
    const bounded = this.appendsBoundary && !cursor.sees(FLEX_OPTION_NEXT);
    if (!this.macros.has(name)) this.macros.define({ name, source: bounded ? withWordBoundary(source) : source, span });
    else if (parts.length > 0)
      this.draft.warn('duplicate-macro', span, `${name} is defined again; the first one counts`);
  }

  read(cursor: Cursor, inScope: boolean): Pattern {
    const start = cursor.position;
    const { flags } = this.draft.options;
    // Most rules of a large lexer are keywords, which need no translation.
    const keyword = cursor.take(KEYWORD)?.slice(1, -1);
    if (keyword) return { pattern: this.appendsBoundary ? `${keyword}\\b` : keyword, flags, span: cursor.span(start) };

    const parts = this.readRuleParts(cursor, inScope);
    const span = cursor.span(parts[0]?.start ?? start, parts.at(-1)?.end ?? start);
    const source = this.translate(parts, cursor);
    this.checks.rule(parts, cursor);
    const pattern = this.macros.expand(this.appendsBoundary ? withWordBoundary(source) : source, span);
    checkRegex(pattern, flags, span);
    return { pattern, flags, span };
  }

  private get appendsBoundary(): boolean {
    return this.draft.dialect.appendWordBoundary === 'always' && !this.draft.options.isWritten('flex');
  }

  /** A rule's pattern goes on over comments, and over lines that are not indented. */
  private readRuleParts(cursor: Cursor, inScope: boolean): Part[] {
    const parts: Part[] = [];
    while (!cursor.atEnd) {
      const start = cursor.position;
      if (cursor.skipComment()) continue;
      if (cursor.take(SPACE)) {
        if (cursor.atLineStart && !(inScope && cursor.sees('}'))) continue;
        cursor.position = start;
        break;
      }
      if (cursor.sees(/%[%{]|\{\s*\}/y)) break;
      checkLength(parts.push(readPart(cursor)), cursor.span(parts[0].start));
    }
    return parts;
  }

  /** A macro's pattern goes on over comments and any white space, up to a directive or the next macro's name. */
  private readMacroParts(cursor: Cursor): Part[] {
    const parts: Part[] = [];
    for (let depth = 0; ; ) {
      const previousEnd = cursor.position;
      cursor.skipSpace();
      const start = cursor.position;
      const onNewLine = LINE_BREAK.test(cursor.text.slice(previousEnd, start));
      if (cursor.atEnd || cursor.sees(DIRECTIVE) || (onNewLine && cursor.sees(OTHER_DIRECTIVE))) return parts;
      const word = depth > 0 ? undefined : cursor.take(MACRO_NAME);
      const patternFollows = cursor.sees(PATTERN_AFTER_NAME);
      cursor.position = start;
      if (word) {
        const standsApart = start > previousEnd && parts.length > 0 && parts.at(-1)?.kind !== 'bar';
        if (onNewLine || standsApart || (patternFollows && this.isReferenced(word, cursor))) return parts;
      }
      const digits = cursor.take(DIGITS);
      const part: Part = digits ? { kind: 'stray', source: digits, start, end: cursor.position } : readPart(cursor);
      if (part.kind === 'open') depth++;
      if (part.kind === 'close') depth--;
      checkLength(parts.push(part), cursor.span(parts[0].start));
    }
  }

  private isReferenced(name: string, cursor: Cursor): boolean {
    this.referencedNames ??= new Set(cursor.text.match(/\{[\w-]+\}/g));
    return this.referencedNames.has(`{${name}}`) && !this.macros.has(name);
  }

  /** In jison, a bare word in a macro is the name of the next one, so the macro ends there. */
  private translateMacro(written: Part[], cursor: Cursor): string {
    const parts = withoutDecoration(written);
    const cut = parts.findIndex((part) => part.kind === 'word');
    if (cut < 0) return this.translate(parts, cursor);
    const pieces: Part[][] = [[]];
    for (const part of parts) {
      if (part.kind === 'word') pieces.push([]);
      else if (part.kind !== 'stray') pieces[pieces.length - 1].push(part);
    }
    if (pieces[0].length === 0 || pieces.some((piece) => joinParts(piece, cursor.source) instanceof Refusal)) {
      return sourceOfParts(parts, cursor.source);
    }
    const span = cursor.span(parts[cut].start, parts[parts.length - 1].end);
    this.draft.warn('dropped-character', span, "jison's syntax ends a macro at an unquoted word, so this is dropped", [
      `Write "${parts[cut].source}" in quotes to match it.`,
    ]);
    return this.translate(parts.slice(0, cut), cursor);
  }

  private translate(parts: Part[], cursor: Cursor): string {
    const kept = parts.filter((part) => part.kind !== 'stray');
    if (kept.length === parts.length) return sourceOfParts(parts, cursor.source);
    const source = joinParts(kept, cursor.source);
    if (source instanceof Refusal || regexFault(source)) return sourceOfParts(parts, cursor.source);
    const [first, ...others] = droppedRuns(parts, cursor);
    if (first) {
      const text = quoted(cursor.text.slice(first.start, first.end));
      this.draft.report({
        code: 'dropped-character',
        severity: 'warning',
        span: first,
        message: `jison's syntax drops an unquoted ${text} from a pattern`,
        notes: [`Write ${text} in quotes to match it, or remove it.`],
        related: others.slice(0, MAX_RELATED).map((span) => ({ span, message: 'this is dropped too' })),
      });
    }
    return source;
  }
}

/** Leaves out the `=` and `;` of `NAME = pattern;`, which nobody means to match. */
function withoutDecoration(parts: Part[]): Part[] {
  const isStray = (part: Part | undefined, among: string) => part?.kind === 'stray' && among.includes(part.source);
  let first = 0;
  while (isStray(parts[first], ':=')) first++;
  if (first === parts.length || parts[first].start === parts[first - 1]?.end) first = 0;
  return parts.slice(first, parts.length > first + 1 && isStray(parts.at(-1), ';') ? -1 : undefined);
}

/** The stretches of dropped characters that matter. Those in an optional lookahead do not, since it always holds. */
function droppedRuns(parts: Part[], cursor: Cursor): Span[] {
  const runs: Span[] = [];
  const groups: { looksAhead: boolean; runsBefore: number }[] = [];
  for (const [index, { kind, source, start, end }] of parts.entries()) {
    if (kind === 'open') groups.push({ looksAhead: source === '(?=' || source === '(?!', runsBefore: runs.length });
    const closed = kind === 'close' ? groups.pop() : undefined;
    if (closed?.looksAhead && /^[*?]$/.test(parts[index + 1]?.source)) runs.length = closed.runsBefore;
    if (kind !== 'stray') continue;
    const last = runs.at(-1);
    if (last?.end === start) last.end = end;
    else runs.push(cursor.span(start, end));
  }
  return runs;
}
