import { type Condition, conditions, ruleTokens } from '../data';
import { uses } from '../features';
import { END_TOKEN } from '../format';
import type { Value } from '../types';
import type { Cursor, LexerObject } from './cursor';
import { walk } from './dfa';
import { haltLexing, unrecognizedText } from './errors';
import { findMatch, regexEnd, ruleRegex } from './match';
import { locate } from './positions';

/** Makes the text from the cursor up to `end` the current match. */
export function advance(cursor: Cursor, end: number): void {
  // The next column follows from `yylloc`, which `input`, `unput` and actions may have changed.
  if (cursor.location !== undefined) cursor.lineStart = cursor.end - cursor.location.last_column;
  cursor.start = cursor.end;
  cursor.end = end;
  cursor.hasValue = false;
  cursor.location = cursor.edits = undefined;
}

/** After `more()`, adds the text up to `end` to the current match. */
function extend(lexer: LexerObject, cursor: Cursor, end: number): void {
  const { yytext, match } = lexer;
  const before = locate(cursor);
  advance(cursor, end);
  cursor.more = false;
  lexer.match = match + lexer.match;
  lexer.yytext = yytext + lexer.yytext;
  lexer.yyleng = lexer.yytext.length;
  if (uses.jisonPositions) {
    if (uses.rangeEdits && before.range) {
      const location = locate(cursor);
      const surplus = lexer.yyleng - (end - cursor.start);
      cursor.shift += surplus;
      (location.range as number[])[1] += surplus;
    }
  } else {
    const location = locate(cursor);
    location.first_line = before.first_line;
    location.first_column = before.first_column;
    (location.range as number[])[0] = (before.range as number[])[0];
  }
}

/** Where nothing matches there is no text. */
export function clearMatch(cursor: Cursor): void {
  if (uses.jisonPositions) {
    cursor.hasValue = true;
    cursor.value = '';
    cursor.edits = { ...cursor.edits, match: '' };
  } else {
    advance(cursor, cursor.end);
    cursor.rule = -1;
  }
}

/** A lexer that makes progress cannot match nothing at one place more often than its input is long. */
function noteStall(lexer: LexerObject, cursor: Cursor): void {
  cursor.stalls = cursor.stalledAt === cursor.end ? (cursor.stalls as number) + 1 : 0;
  cursor.stalledAt = cursor.end;
  if (cursor.stalls > cursor.text.length + 1000) {
    haltLexing(lexer, `The rule ${ruleRegex(cursor.rule)} matches nothing forever`);
  }
}

/** Consumes a match of `rule` and runs its action. Returns the token, or something falsy. */
export function take(lexer: LexerObject, cursor: Cursor, rule: number, end: number): Value {
  // Counting lines now, while the seam between two matches is known, makes this line break two.
  if (
    uses.lineEndSeams &&
    end > cursor.end &&
    cursor.text.charCodeAt(cursor.end) === 10 &&
    cursor.text[cursor.end - 1] === '\r'
  )
    locate(cursor);
  if (cursor.more === true) extend(lexer, cursor, end);
  else advance(cursor, end);
  cursor.rule = rule;
  if (uses.emptyMatches && end === cursor.start) noteStall(lexer, cursor);
  let token: Value = ruleTokens[rule];
  if (token === -1) {
    const name = lexer.conditionStack[lexer.conditionStack.length - 1];
    token = uses.gho ? lexer.performAction(lexer.yy, rule, name) : lexer.performAction(lexer.yy, lexer, rule, name);
    if (cursor.end < cursor.text.length) cursor.done = false;
  }
  return token;
}

/** Takes the match of `rule`, and while its action rejects it, that of the next rule. Returns null if all do. */
function takeUnrejected(lexer: LexerObject, cursor: Cursor, rule: number, rules: number[]): Value {
  const before = { ...cursor, rejected: false };
  const stack = lexer.conditionStack.slice();
  for (const candidate of rules) {
    const end = candidate < rule ? -1 : candidate === rule ? cursor.matchEnd : regexEnd(cursor, candidate);
    if (end < 0) continue;
    cursor.rejected = false;
    const token = take(lexer, cursor, candidate, end);
    if (token || !cursor.rejected) return token || false;
    Object.assign(cursor, before);
    lexer.conditionStack = stack.slice();
  }
  return null;
}

export function currentCondition(lexer: LexerObject, cursor: Cursor): Condition {
  const { conditionStack } = lexer;
  const name = conditionStack[conditionStack.length - 1] || 'INITIAL';
  if (uses.conditions && name === cursor.conditionName) return cursor.condition as Condition;
  const condition = conditions[name];
  if (!Object(condition).rules) haltLexing(lexer, `Unknown start condition "${name}"`);
  if (uses.conditions) {
    cursor.conditionName = name;
    cursor.condition = condition;
  }
  return condition;
}

function unmatched(lexer: LexerObject, cursor: Cursor): Value {
  if (uses.gho && cursor.done) cursor.more = false;
  if (!cursor.more) clearMatch(cursor);
  return cursor.done ? END_TOKEN : unrecognizedText(lexer, cursor);
}

/** Reads up to the next token, or with `once` a single match, which gives false if it is skipped. */
export function scan(lexer: LexerObject, once: boolean): Value {
  const cursor = lexer._cursor;
  while (cursor.done !== true) {
    // The rules get one try at the end of input.
    if (cursor.end >= cursor.text.length) cursor.done = true;
    const condition =
      uses.conditions || lexer.conditionStack.length > 1 ? currentCondition(lexer, cursor) : conditions.INITIAL;
    const rule =
      uses.lineAnchors || uses.fallbacks || uses.heads ? findMatch(cursor, condition) : walk(cursor, condition.start);
    let token: Value;
    if (uses.backtracking) {
      token = rule < 0 ? null : takeUnrejected(lexer, cursor, rule, condition.rules);
      if (token === null) token = unmatched(lexer, cursor);
    } else {
      token = rule < 0 ? unmatched(lexer, cursor) : take(lexer, cursor, rule, cursor.matchEnd);
    }
    if (token || once) return token || false;
  }
  if (!uses.jisonPositions) clearMatch(cursor);
  return END_TOKEN;
}
