import { END_TOKEN } from '../../core/format';
import type { Location, Value } from '../../core/types';
import { bracketTokens, layoutEndTokens, layoutTokens } from '../data';
import { uses } from '../features';
import { slots } from '../slots';
import type { LexerObject } from '../types';
import { indentationProblem, type Levels, levelOf } from './levels';

/** A token with the fields that the lexer shows for it, and the offset where it ends. */
interface Shown {
  token: Value;
  end: number;
  yytext: Value;
  match: string;
  yyleng: number;
  yylloc: Location;
  yylineno: number;
}

/** What `%indent` keeps track of in one input. Offsets are into `source`. */
export interface LayoutState {
  source: string;
  levels: Levels;
  /** How many brackets are open. */
  depth: number;
  /** The last token that the rules gave, and where its first and last matches are. */
  token: Value;
  start: number;
  end: number;
  /** The end of the token before that one. */
  previousEnd: number;
  previousLocation: Location;
  /** The last token's line start, if it is the first on its line, or else -1. */
  lineStart: number;
  /** Tokens to give before reading on, the last first. */
  waiting: Shown[];
  /** The offset of the layout token that was given last, or -1 if the rules' token was. */
  madeAt: number;
  /** An error has been found within the open brackets, so they may never close. */
  doubted: boolean;
  /** Takes the place of the error handler, and lets lexing go on. */
  report?: (problem: string, from: number, to: number) => void;
  /** The faulty indentation that was reported last, while lines keep to it. */
  excused?: string;
}

const bracketSteps = new Map<Value, number>(bracketTokens);
const LEADING_BLANKS = /[^\S\r\n\ufeff]*/y;

export function startLayout(source: string): LayoutState {
  return {
    source,
    levels: [],
    depth: 0,
    token: 0,
    start: -1,
    end: 0,
    previousEnd: 0,
    previousLocation: undefined as unknown as Location,
    lineStart: -1,
    waiting: [],
    madeAt: -1,
    doubted: false,
  };
}

/** Counted back from the end of input, which `unput` leaves in place. */
export function offsetIn(source: string, { _cursor }: LexerObject): number {
  return Math.max(source.length - _cursor.text.length + _cursor.end, 0);
}

function showToken(lexer: LexerObject, state: LayoutState, shown: Shown): Value {
  const cursor = lexer._cursor;
  lexer.yylloc = shown.yylloc;
  lexer.yylineno = shown.yylineno;
  lexer.yytext = shown.yytext;
  lexer.match = shown.match;
  lexer.yyleng = shown.yyleng;
  cursor.end = shown.end + cursor.text.length - state.source.length;
  return shown.token;
}

function layoutToken(token: Value, end: number, line: number, column: number, like: Location): Shown {
  const yylloc: Location = { first_line: line, last_line: line, first_column: column, last_column: column };
  if (like.range) yylloc.range = [end, end];
  return { token, end, yytext: '', match: '', yyleng: 0, yylloc, yylineno: line - 1 };
}

/** The start of the line that `offset` is on, if that is after `from`, or else -1. */
function lineStartAfter(source: string, from: number, offset: number): number {
  for (let at = offset; at > from; at--) {
    const unit = source.charCodeAt(at - 1);
    if (unit === 10 || unit === 13) return at;
  }
  return -1;
}

function indentationAt(source: string, lineStart: number): string {
  LEADING_BLANKS.lastIndex = source[lineStart] === '\ufeff' ? lineStart + 1 : lineStart;
  return (LEADING_BLANKS.exec(source) as RegExpExecArray)[0];
}

/** Puts layout tokens in front of the token just read. Without an `indentation`, it is the end of input. */
function startLine(lexer: LexerObject, state: LayoutState, indentation?: string): void {
  const { source, levels, start, end, lineStart, previousEnd, previousLocation, waiting } = state;
  const { yytext, match, yyleng, yylloc, yylineno } = lexer;
  const [indent, dedent, newline] = layoutTokens;
  const closing = (token: Value) =>
    layoutToken(token, previousEnd, previousLocation.last_line, previousLocation.last_column, yylloc);
  waiting.push({ token: state.token, end, yytext, match, yyleng, yylloc, yylineno });

  let level = 0;
  if (indentation !== undefined) {
    const problem = indentationProblem(levels, indentation);
    level = levelOf(levels, indentation);
    if (problem || level === levels.length) {
      const line = yylloc.last_line - (source.slice(start, end).match(/\r\n?|\n/g) || []).length;
      const opening = layoutToken(indent, start, line, start - lineStart, yylloc);
      if (problem && !state.report) {
        showToken(lexer, state, opening);
        slots.haltLexing(lexer, problem);
      }
      if (problem && indentation !== state.excused) state.report?.(problem, lineStart, start);
      if (level === levels.length) {
        levels.push(indentation);
        waiting.push(opening);
      }
    }
    state.excused = problem && indentation;
  }
  for (; levels.length > level + 1; levels.pop()) waiting.push(closing(dedent));
  waiting.push(closing(newline));
}

/** Starts a line at the token just read, unless brackets hold it back. */
function layOut(lexer: LexerObject, state: LayoutState): void {
  const { source, levels, lineStart, token } = state;
  if (lineStart < 0 || (state.depth > 0 && !state.doubted)) return;
  const indentation = indentationAt(source, lineStart);
  const continues = indentation.length > levels[levels.length - 1].length || bracketSteps.get(token) === -1;
  if (state.depth > 0 && continues) return;
  state.depth = 0;
  startLine(lexer, state, indentation);
}

function countBrackets(state: LayoutState): void {
  if (state.depth === 0) state.doubted = false;
  state.depth = Math.max(state.depth + (bracketSteps.get(state.token) || 0), 0);
}

/** Reads the rules' next token. It starts with the last match that began in `INITIAL`, or at -1 if none did. */
function readWithStart(lexer: LexerObject, state: LayoutState): void {
  const { source } = state;
  state.previousEnd = state.end;
  state.previousLocation = lexer.yylloc;
  state.start = -1;
  do {
    if (!lexer._cursor.keepsText && lexer.topState() === 'INITIAL') state.start = offsetIn(source, lexer);
    state.token = lexer.next();
  } while (!state.token);
  state.end = offsetIn(source, lexer);
  // A rule may take in the white space before its token.
  let at = state.start;
  while (at >= 0 && at < state.end && source.charCodeAt(at) <= 32) at++;
  if (at < state.end) state.start = at;
}

/** Takes the rules' last token back if another rule wins there now. It starts no line when it is read again. */
export function unreadInLayout(lexer: LexerObject): boolean {
  const state: LayoutState = lexer._layout;
  if (state.waiting.length || !slots.unreadIfOutdone(lexer)) return false;
  state.depth = Math.max(state.depth - (bracketSteps.get(state.token) || 0), 0);
  state.start = state.end = offsetIn(state.source, lexer);
  return true;
}

/** `lex` under `%indent`. */
export function lexWithLayout(lexer: LexerObject): Value {
  const state: LayoutState = lexer._layout;
  const { source, levels, waiting } = state;
  if (!waiting.length) {
    const wasEmpty = state.start === state.end;
    readWithStart(lexer, state);
    const { token, start } = state;
    state.lineStart = -1;
    if (token === END_TOKEN || layoutEndTokens.includes(token)) {
      if (levels.length) startLine(lexer, state);
      levels.length = 0;
    } else if (levels.length) {
      // The line break may be the last character of the token before.
      state.lineStart = lineStartAfter(source, Math.max(state.previousEnd - (wasEmpty ? 0 : 1), 0), start);
      layOut(lexer, state);
    } else {
      levels.push(indentationAt(source, Math.max(lineStartAfter(source, 0, start), 0)));
    }
    countBrackets(state);
  }
  const shown = waiting.pop();
  state.madeAt = shown && waiting.length ? shown.end : -1;
  const token = shown ? showToken(lexer, state, shown) : state.token;
  // The line's first token was read before the parser had seen the layout tokens in front of it.
  return uses.contextual && shown && !waiting.length && unreadInLayout(lexer) ? lexWithLayout(lexer) : token;
}

/**
 * After a syntax error within brackets, lets a line that is not indented further end them. If the last token starts
 * such a line, returns true: it is given again, after its layout tokens.
 */
export function doubtBrackets(lexer: LexerObject, mayRepeat: boolean): boolean {
  const state: LayoutState = lexer._layout;
  const step = bracketSteps.get(state.token) || 0;
  if (state.depth - step <= 0 || state.waiting.length || step < 0) return false;
  state.doubted = true;
  if (!mayRepeat) return false;
  state.depth -= step;
  layOut(lexer, state);
  countBrackets(state);
  return state.waiting.length > 0;
}
