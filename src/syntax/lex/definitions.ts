import type { Source, Span } from '../../source';
import type { Code } from '../code';
import { INCLUDE, QUOTED, readBracedCode, readCodeBlock, readCodeLines, readInclude } from './actions';
import { Cursor, NAME, REST_OF_LINE } from './cursor';
import type { Draft, Named, PatternReader } from './draft';

const DIRECTIVE = /%[A-Za-z][\w-]*/y;
const OPTION_STRING = /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'|`[^`]*`/y;
/** What jison passes over between definitions. */
const DROPPED = /(?:[-=#:;@!&~>\]`\d]|%(?!%))+/y;
/** These give the type of `yytext` in C, and the sizes of lex's tables. */
const DIRECTIVE_FOR_C = /^%(?:pointer|array|[aeknop]\d*)$/i;
const INDENTED_LINE = /(?:\r\n?|\n)[^\S\r\n]+(?=[^\s%])/y;

const STAND_IN: Span = { source: { name: '', text: '[_]' }, start: 0, end: 3 };

/** Calls `read` for each item on the rest of the line. Commas may separate them. */
function eachOnLine(cursor: Cursor, expected: string, read: () => boolean): void {
  for (cursor.skipOnLine(); !cursor.atLineEnd; cursor.skipOnLine()) {
    if (!cursor.take(',') && !read()) throw cursor.refusal('lexer-syntax', cursor.position, `expected ${expected}`);
  }
}

function readConditions(cursor: Cursor, draft: Draft, inclusive: boolean): void {
  eachOnLine(cursor, 'the name of a start condition', () => {
    const start = cursor.position;
    const name = cursor.take(NAME);
    if (name) cursor.mark('condition', start);
    // Of two declarations, jison keeps the first and jison-gho the last.
    if (name && !(draft.conditions.has(name) && draft.dialect.patternSyntax === 'jison')) {
      draft.conditions.set(name, { inclusive, span: cursor.span(start) });
    }
    return name !== undefined;
  });
}

function readOptionValue(cursor: Cursor): unknown {
  cursor.skipOnLine();
  if (!cursor.take('=')) return true;
  cursor.skipOnLine();
  const quoted = cursor.take(OPTION_STRING);
  if (quoted) return quoted.slice(1, -1).replace(/\\\\|\\(["'])/g, (pair, quote?: string) => quote ?? pair);
  const value = cursor.take(/\S+/y);
  if (!value) throw cursor.refusal('lexer-syntax', cursor.position - 1, 'expected the value of the option');
  if (value === 'true' || value === 'false') return value === 'true';
  return Number.isFinite(Number(value)) ? Number(value) : value;
}

function readOptions(cursor: Cursor, draft: Draft): void {
  do {
    eachOnLine(cursor, 'the name of an option', () => {
      const start = cursor.position;
      const name = cursor.take(/[78]bit\b|c\+\+/iy) ?? cursor.take(NAME);
      if (!name) return false;
      const complaint = draft.options.complaintAbout(name);
      if (complaint) draft.warn('unknown-option', cursor.span(start), complaint);
      draft.options.set(name, readOptionValue(cursor));
      return true;
    });
  } while (draft.dialect.lexerActionEnd === 'indented' && cursor.take(INDENTED_LINE));
}

function readTokenNames(cursor: Cursor): string[] {
  const tokens: string[] = [];
  eachOnLine(cursor, 'the name of a token', () => {
    const quoted = cursor.take(QUOTED);
    const token = quoted?.slice(1, -1) ?? cursor.take(NAME);
    if (!token) return false;
    const end = cursor.position - (quoted ? 1 : 0);
    cursor.mark('symbol', end - token.length, end);
    tokens.push(token);
    return true;
  });
  return tokens;
}

/** Reads what follows `%code` or `%top`. */
function readNamedCode(cursor: Cursor, draft: Draft): Code {
  cursor.skipOnLine();
  if (!cursor.take(NAME)) cursor.take(QUOTED);
  cursor.skipSpace();
  if (cursor.sees('{')) return readBracedCode(cursor);
  if (cursor.sees('%{')) return readCodeBlock(cursor, draft);
  if (cursor.sees(INCLUDE)) return readInclude(cursor, draft);
  throw cursor.refusal('lexer-syntax', cursor.position, 'expected code in "%{ %}" or "{ }"');
}

function readDirective(directive: string, cursor: Cursor, draft: Draft): void {
  const { patternSyntax, unknownDirective } = draft.dialect;
  const span = cursor.span(cursor.position - directive.length);
  cursor.mark('directive', span.start);
  if (directive === '%s' || directive === '%x' || (patternSyntax === 'flex' && /^%[sx]/i.test(directive))) {
    // flex looks at the first letter alone, so %start and %state are %s.
    readConditions(cursor, draft, /^%s/i.test(directive));
  } else if (patternSyntax === 'flex' && DIRECTIVE_FOR_C.test(directive)) {
    cursor.take(/[ \t]*\d*/y);
  } else if (directive === '%options' || (directive === '%option' && patternSyntax !== 'jison')) {
    readOptions(cursor, draft);
  } else if (directive === '%indent') {
    draft.indent = { tokens: readTokenNames(cursor), span };
  } else if (directive === '%brackets') {
    draft.brackets = { tokens: [...(draft.brackets?.tokens ?? []), ...readTokenNames(cursor)], span };
  } else if (directive === '%code' || directive === '%top') {
    draft.prologue.push(readNamedCode(cursor, draft));
  } else {
    const notes = directive === '%option' ? ['Write %options. Only --dialect gho and bison take both.'] : undefined;
    const message = `${directive} has no meaning in a lexer${unknownDirective === 'error' ? '' : ', so its line is ignored'}`;
    draft.report({ code: 'unknown-directive', severity: unknownDirective, span, message, notes });
    do cursor.skipOnLine();
    while (cursor.take(/[^\s/]+|\//y));
  }
}

function readCode(cursor: Cursor, draft: Draft): void {
  const { definitionCode, lexerActionEnd } = draft.dialect;
  const target = definitionCode === 'once' ? draft.prologue : draft.actionPrelude;
  if (lexerActionEnd === 'indented') target.push(readCodeLines(cursor, draft, 0));
  else target.push(cursor.sees(INCLUDE) ? readInclude(cursor, draft) : readCodeBlock(cursor, draft));
}

/** jison runs the last block first. It has no `%include`, so files come before all blocks, in their own order. */
function orderAsJison(prelude: Code[], lexerFile: Source): void {
  const place = ({ span }: Code) => (span.source === lexerFile ? lexerFile.text.length - span.start : -1);
  prelude.sort((first, second) => place(first) - place(second));
}

function readMacro(macro: Named, cursor: Cursor, patterns: PatternReader): void {
  const { start, end } = macro.span;
  cursor.mark('macro', start, end);
  try {
    patterns.define(macro, cursor);
  } catch (error) {
    // With a stand-in, the rules that use the macro report nothing more.
    patterns.define(macro, new Cursor(STAND_IN));
    throw error;
  }
  cursor.mark('pattern', end);
}

function readDefinition(cursor: Cursor, draft: Draft, patterns: PatternReader): void {
  const start = cursor.position;
  if (cursor.sees('%{') || cursor.sees(INCLUDE)) {
    readCode(cursor, draft);
    return;
  }
  const word = cursor.take(DIRECTIVE) ?? cursor.take(NAME);
  if (word?.startsWith('%')) readDirective(word, cursor, draft);
  else if (word) readMacro({ name: word, span: cursor.span(start) }, cursor, patterns);
  else if (draft.dialect.patternSyntax !== 'jison' || !cursor.take(DROPPED)) {
    cursor.take(REST_OF_LINE);
    throw cursor.refusal('lexer-syntax', start, 'expected a macro, a directive or "%%"', [
      'Rules come after a line with "%%".',
    ]);
  }
}

/** Reads up to and past the first `%%`. */
export function readDefinitions(cursor: Cursor, draft: Draft, patterns: PatternReader): void {
  const sectionStart = cursor.position;
  for (;;) {
    let start = cursor.position;
    try {
      cursor.skipSpace();
      start = cursor.position;
      if (cursor.atEnd || cursor.sees('%%')) break;
      readDefinition(cursor, draft, patterns);
    } catch (error) {
      // Where the "%%" is missing, every rule would be one more mistake.
      if (!cursor.text.includes('%%', start)) throw error;
      draft.recover(error, cursor, start);
    }
  }
  if (!cursor.take('%%')) {
    // jison-gho takes code without rules for a custom lexer.
    if (draft.dialect.ghoInterface && draft.actionPrelude.length > 0) return;
    const span = cursor.span(sectionStart, Math.min(sectionStart + 1, cursor.position));
    draft.error('lexer-syntax', span, 'the lexer has no "%%" before its rules');
    return;
  }
  cursor.mark('separator', cursor.position - 2);
  if (draft.dialect.lexerActionEnd === 'line-or-brace') orderAsJison(draft.actionPrelude, cursor.source);
}
