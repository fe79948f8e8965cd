import type { Cursor } from './cursor';
import type { Draft, Named, Pattern, PatternReader } from './draft';
import { GhoMacros } from './gho-macros';
import { checkLength } from './limits';
import { PartChecks } from './part-checks';
import { type Part, quotedSource, readUnquotedPart, sourceOfParts } from './pattern-parts';
import { checkRegex, quoteEnd } from './regex-source';

const SPACE = /\s+/y;
const BARE_TEXT = /[^\s!"$%'()*+,./:;<=>?[\\\]^{|}]+/y;
const PATTERN_END = /%(?:[%{]|include\b)/y;

function readPart(cursor: Cursor): Part {
  const { text, position: start } = cursor;
  const bare = cursor.take(BARE_TEXT);
  if (bare) return { kind: 'atom', source: bare, start, end: cursor.position };
  if (text[start] !== '"' && text[start] !== "'") return readUnquotedPart(cursor);
  const end = quoteEnd(text, start);
  if (end < 0) throw cursor.refusal('invalid-pattern', start, 'this quote is not closed on its line');
  cursor.position = end;
  const content = text.slice(start + 1, end - 1).replace(/\\\\|\\(["'])/g, (pair, quote?: string) => quote ?? pair);
  return { kind: 'atom', source: quotedSource(content), start, end };
}

/** jison-gho decodes a pattern as a JSON string to see how it ends, and adds no boundary where that fails. */
function endsInWordCharacter(source: string): boolean {
  const decoded = source.replace(/\\(?:u[\da-fA-F]{4}|c[A-Z]|.)/gs, (found) => {
    if (found.length === 6) return /\w/.test(String.fromCharCode(Number.parseInt(found.slice(2), 16))) ? 'w' : '.';
    return /[xu\d]/.test(found[1]) ? '\n' : '.';
  });
  return /\w/.test(decoded.slice(-1)) && !/[^ -\uffff]/.test(decoded);
}

/** jison-gho's patterns: jison's, but a bare character stands for itself and a macro ends with its line. */
export class GhoPatterns implements PatternReader {
  private readonly checks: PartChecks;

  constructor(
    private readonly draft: Draft,
    private readonly macros = new GhoMacros(draft),
  ) {
    this.checks = new PartChecks(draft, this.macros);
  }

  define({ name, span }: Named, cursor: Cursor): void {
    const parts: Part[] = [];
    for (cursor.skipOnLine(); !cursor.atLineEnd && !cursor.sees(PATTERN_END); cursor.skipOnLine()) {
      checkLength(parts.push(readPart(cursor)), span);
    }
    if (this.macros.has(name)) this.draft.warn('duplicate-macro', span, `${name} is defined again; this one counts`);
    this.macros.define({ name, source: this.translate(parts, cursor), span });
    this.checks.macro(parts);
  }

  read(cursor: Cursor, inScope: boolean): Pattern {
    const start = cursor.position;
    const parts = this.readRuleParts(cursor, inScope);
    if (parts.length === 0) throw cursor.refusal('lexer-syntax', start, 'expected a pattern, with no space before it');
    const span = cursor.span(parts[0].start, parts[parts.length - 1].end);
    const source = this.translate(parts, cursor);
    this.checks.rule(parts, cursor);
    const pattern = this.macros.expand(source, span);
    const { flags } = this.draft.options;
    checkRegex(pattern, flags, span);
    return { pattern, flags, span };
  }

  /** A rule's pattern goes on over comments, lines that are not indented, and the white space around a `|`. */
  private readRuleParts(cursor: Cursor, inScope: boolean): Part[] {
    const parts: Part[] = [];
    while (!cursor.atEnd && !cursor.sees(PATTERN_END)) {
      const start = cursor.position;
      if (cursor.skipComment()) continue;
      if (!cursor.take(SPACE)) {
        checkLength(parts.push(readPart(cursor)), cursor.span(parts[0].start));
      } else if (cursor.take('|')) {
        parts.push({ kind: 'bar', source: '|', start: cursor.position - 1, end: cursor.position });
        cursor.skipSpace();
      } else if (!cursor.atLineStart || (inScope && cursor.sees('}'))) {
        cursor.position = start;
        break;
      }
    }
    return parts;
  }

  private translate(parts: Part[], cursor: Cursor): string {
    const source = sourceOfParts(parts, cursor.source);
    const { dialect, options } = this.draft;
    const requested = dialect.appendWordBoundary === 'on-request' && options.isWritten('easy_keyword_rules');
    return requested && endsInWordCharacter(source) ? `${source}\\b` : source;
  }
}
