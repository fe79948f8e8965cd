// `%indent`: a layer between the lexer's rules and `lex`, which puts layout tokens in front of the first token of a line.
import { END_TOKEN } from '../../core/format';
import type { Location, Value } from '../../core/types';
import { INDENT_WIDTH, layoutEndTokens, layoutTokens } from '../data';
import { uses } from '../features';
import { slots } from '../slots';
import type { LexerObject } from '../types';
import { indentationProblem, isDeeper, levelOf } from './levels';
import { indentationAround, indentationAt, lineStartAfter } from './lines';
import { bracketSteps, type LayoutState, offsetIn, type Shown, type Surroundings } from './state';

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

/** The INDENT in front of the token just read. */
function opening(lexer: LexerObject, { source, start, end }: LayoutState): Shown {
  const { yylloc } = lexer;
  const line = yylloc.last_line - (source.slice(start, end).match(/\r\n?|\n/g) || []).length;
  let column = 0;
  while (column < start && !'\r\n'.includes(source[start - column - 1])) column++;
  return layoutToken(layoutTokens[0], start, line, column, yylloc);
}

/** A NEWLINE or DEDENT, which lies at the end of the token before. */
function closing(token: Value, lexer: LexerObject, { previousEnd, previousLocation }: LayoutState): Shown {
  return layoutToken(token, previousEnd, previousLocation.last_line, previousLocation.last_column, lexer.yylloc);
}

/** Ends the line before the token just read, and closes the levels above `level`. */
function endLine(lexer: LexerObject, state: LayoutState, level: number): Shown[] {
  const { levels, unpaired } = state;
  const tokens = [closing(layoutTokens[2], lexer, state)];
  if (levels.length <= level + 1) return tokens;
  for (let at = levels.length - 1; at > level; at--) {
    if (!unpaired.includes(at)) tokens.push(closing(layoutTokens[1], lexer, state));
  }
  state.levels = levels.slice(0, level + 1);
  state.unpaired = unpaired.filter((at) => at <= level);
  return tokens;
}

/** Reports a wrongly indented line, unless it only goes back to where the lines were before the last such one. */
function reportFault(
  lexer: LexerObject,
  state: LayoutState,
  problem: string,
  indentation: string,
  level: number,
): void {
  const { report, levels, start } = state;
  if (!report) {
    showToken(lexer, state, opening(lexer, state));
    slots.haltLexing(lexer, problem);
  } else if (indentation !== state.fault?.meant) {
    report(problem, start, start);
    state.fault = { at: start, meant: levels[level] ?? levels[level - 1] + ' '.repeat(INDENT_WIDTH) };
  }
}

/** The layout tokens for a line with this indentation. A faulty line gives its indentation to the nearest level. */
function startLine(lexer: LexerObject, state: LayoutState, indentation: string): Shown[] {
  const problem = indentationProblem(state.levels, indentation);
  const level = levelOf(state.levels, indentation);
  if (problem) reportFault(lexer, state, problem, indentation, level);
  const tokens = endLine(lexer, state, level);
  if (level === state.levels.length) tokens.push(opening(lexer, state));
  if (state.levels[level] !== indentation) state.levels = [...state.levels.slice(0, level), indentation];
  return tokens;
}

/** Turns layout on between brackets, if the line follows a token that allows a block and is indented further. */
function enterBlock(state: LayoutState, indentation: string): void {
  const { levels, unpaired, depth, outer } = state;
  const around = indentationAround(state, state.previousEnd - 1);
  if (!isDeeper(indentation, around)) return;
  Object.assign(state, { levels: [around], unpaired: [], depth: 0, outer: { levels, unpaired, depth, outer } });
}

/** Ends a block between brackets, and turns layout off again. */
function leaveBlock(lexer: LexerObject, state: LayoutState): Shown[] {
  const tokens = endLine(lexer, state, 0);
  Object.assign(state, state.outer as Surroundings);
  return tokens;
}

/** The layout tokens in front of the token just read, if any. */
function layOut(lexer: LexerObject, state: LayoutState): Shown[] | undefined {
  const { source, lineStart } = state;
  const closesBracket = bracketSteps.get(state.token) === -1;
  if (state.outer && state.depth === 0 && closesBracket) return leaveBlock(lexer, state);
  if (lineStart < 0) return undefined;
  const mayOpenBlock = state.openerEnd === state.previousEnd && !closesBracket;
  if (state.depth > 0 && !state.doubted && !mayOpenBlock) return undefined;
  const indentation = indentationAt(source, lineStart);
  if (state.depth > 0 && mayOpenBlock) enterBlock(state, indentation);
  const { levels } = state;
  if (state.depth > 0) {
    if (!state.doubted || closesBracket || indentation.length > levels[levels.length - 1].length) return undefined;
    state.depth = 0;
  }
  if (state.outer && levels.length > 1 && isDeeper(levels[1], indentation)) return leaveBlock(lexer, state);
  return startLine(lexer, state, indentation);
}

/** The layout tokens at the end of input. */
function closeAll(lexer: LexerObject, state: LayoutState): Shown[] {
  const blocks: Shown[][] = [];
  while (state.outer) blocks.push(leaveBlock(lexer, state));
  blocks.push(endLine(lexer, state, 0));
  state.levels = [];
  return blocks.flat();
}

/** Makes the token just read wait behind layout tokens. */
function putInFront(lexer: LexerObject, state: LayoutState, tokens: Shown[] | undefined): void {
  if (!tokens) return;
  const { yytext, match, yyleng, yylloc, yylineno } = lexer;
  tokens.push({ token: state.token, end: state.end, yytext, match, yyleng, yylloc, yylineno });
  state.waiting = tokens.reverse();
}

function countBrackets(state: LayoutState): void {
  if (state.depth === 0) state.doubted = false;
  state.previousDepth = state.depth;
  state.depth = Math.max(state.depth + (bracketSteps.get(state.token) || 0), 0);
}

/** Reads the rules' next token. `state.start` becomes the start of its last match in `INITIAL`, or -1 if it had none. */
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
  state.depth = state.previousDepth;
  state.start = state.end = offsetIn(state.source, lexer);
  return true;
}

/** `lex` under `%indent`. */
export function lexWithLayout(lexer: LexerObject): Value {
  const state: LayoutState = lexer._layout;
  if (!state.waiting.length) {
    const wasEmpty = state.start === state.end;
    readWithStart(lexer, state);
    const { token, start, levels } = state;
    state.lineStart = -1;
    if (token === END_TOKEN || layoutEndTokens.includes(token)) {
      if (levels.length) putInFront(lexer, state, closeAll(lexer, state));
    } else if (levels.length) {
      // The line break may be the last character of the token before.
      state.lineStart = lineStartAfter(state, Math.max(state.previousEnd - (wasEmpty ? 0 : 1), 0), start);
      putInFront(lexer, state, layOut(lexer, state));
    } else {
      state.levels = [indentationAround(state, start)];
    }
    countBrackets(state);
  }
  const { waiting } = state;
  const shown = waiting.pop();
  state.madeAt = shown && waiting.length ? shown.end : -1;
  const token = shown ? showToken(lexer, state, shown) : state.token;
  // The line's first token was lexed before the parser took the layout tokens, so its context has changed since.
  return uses.contextual && shown && !waiting.length && unreadInLayout(lexer) ? lexWithLayout(lexer) : token;
}

/**
 * After a syntax error within brackets, lets a line that is not indented further end them. If `mayRepeat` is set and
 * the last token starts such a line, returns true: it is given again, after its layout tokens.
 */
export function doubtBrackets(lexer: LexerObject, mayRepeat: boolean): boolean {
  const state: LayoutState = lexer._layout;
  if (state.depth === 0 || state.waiting.length) return false;
  state.doubted = true;
  if (!mayRepeat || state.previousDepth === 0) return false;
  state.depth = state.previousDepth;
  putInFront(lexer, state, layOut(lexer, state));
  countBrackets(state);
  return state.waiting.length > 0;
}
