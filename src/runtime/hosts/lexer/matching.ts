// Takes the matches that the scanner leaves to the host: those with an action, and those that follow an edit.

import type { Condition } from '../../core/data';
import { ruleTokens } from '../../core/data';
import { END_TOKEN, NO_RULE, RUNS_ACTION, UNKNOWN_RULE } from '../../core/format';
import { classAtCursor, hasFallbackFor, regexEnd, ruleRegex } from '../../core/match';
import type { Value } from '../../core/types';
import { competeInContext, isOutOfContext } from '../../services/context';
import { undecidedRules } from '../../services/data';
import { uses } from '../features';
import { offers } from '../offers';
import { slots } from '../slots';
import type { Lexer, LexerCursor } from '../types';
import { currentCondition, initialCondition } from './conditions';
import { beginMatch, locate, pinFields } from './cursor';
import { extendMatch } from './editing';
import { choosePushedRule } from './pushback';

/** Where nothing matches there is no text. */
export function clearMatch(cursor: LexerCursor): void {
  if (uses.jisonPositions) {
    cursor.hasValue = true;
    cursor.value = '';
    pinFields(cursor, { match: '' });
  } else {
    beginMatch(cursor, NO_RULE, cursor.end);
  }
}

/** A lexer that makes progress cannot match nothing at one place more often than its input is long. */
function noteStall(cursor: LexerCursor): void {
  cursor.stalls = cursor.stalledAt === cursor.end ? (cursor.stalls as number) + 1 : 0;
  cursor.stalledAt = cursor.end;
  if (cursor.stalls > cursor.text.length + 1000) {
    slots.haltLexing(cursor.lexer, `The rule ${ruleRegex(cursor.rule)} matches nothing forever`);
  }
}

export function callLexerAction(lexer: Lexer, rule: number, condition: string): Value {
  return lexer.performAction(lexer.yy, lexer, rule, condition);
}

/** Consumes a match of `rule` and runs its action. Returns the token, or something falsy. */
export function takeRule(cursor: LexerCursor, rule: number, end: number): Value {
  const { lexer } = cursor;
  if (offers.more && cursor.keepsText) extendMatch(lexer, rule, end);
  else beginMatch(cursor, rule, end);
  if (uses.emptyMatches && end === cursor.start) noteStall(cursor);
  let token: Value = ruleTokens[rule];
  if (uses.lexerActions && token === RUNS_ACTION) {
    const stack = offers.conditionStack ? lexer.conditionStack : ['INITIAL'];
    if (uses.contextual && uses.conditions) cursor.beforeAction = [cursor.start, stack.slice()];
    token = slots.callLexerAction(lexer, rule, stack[stack.length - 1]);
    if (cursor.end < cursor.text.length) cursor.isDone = false;
  }
  return token;
}

/** Makes a function that puts a cursor and its lexer's start conditions back as they are now. */
function checkpoint(cursor: LexerCursor): () => void {
  const { lexer } = cursor;
  // The lines are then counted afresh, without a seam that an abandoned match has left.
  if (uses.lineEndSeams) locate(cursor);
  const before = { ...cursor, isRejected: false };
  const stack = offers.conditionStack ? lexer.conditionStack.slice() : [];
  return () => {
    Object.assign(cursor, before);
    if (offers.conditionStack) lexer.conditionStack = stack.slice();
  };
}

/** Takes the match of `rule`, and while its action rejects it, that of the next rule. Returns null if all do. */
function takeUnrejected(cursor: LexerCursor, rule: number): Value {
  const { matchEnd } = cursor;
  const restore = checkpoint(cursor);
  for (const candidate of conditionOf(cursor).rules) {
    const end = candidate < rule ? -1 : candidate === rule ? matchEnd : regexEnd(cursor, candidate);
    if (end < 0) continue;
    cursor.isRejected = false;
    const token = takeRule(cursor, candidate, end);
    const isMisplaced = uses.contextual && candidate !== rule && isOutOfContext(cursor, token);
    if (!isMisplaced && (token || !cursor.isRejected)) return token || false;
    restore();
  }
  return null;
}

export function takeNothing(cursor: LexerCursor): Value {
  if (offers.more && !uses.jisonPositions && cursor.isDone) cursor.keepsText = false;
  if (!(offers.more && cursor.keepsText)) clearMatch(cursor);
  if (cursor.isDone) return END_TOKEN;
  const { lexer } = cursor;
  return uses.editor && lexer._skipRejected ? lexer._skipRejected() : slots.onUnrecognizedText(lexer);
}

function takeChosen(cursor: LexerCursor, rule: number): Value {
  if (uses.backtracking) {
    const token = rule === NO_RULE ? null : takeUnrejected(cursor, rule);
    return token === null ? takeNothing(cursor) : token;
  } else {
    return rule === NO_RULE ? takeNothing(cursor) : takeRule(cursor, rule, cursor.matchEnd);
  }
}

function chooseRule(cursor: LexerCursor): number {
  const condition = conditionOf(cursor);
  return uses.pushback && cursor.pushed ? choosePushedRule(cursor, condition) : slots.chooseRule(cursor, condition);
}

/** Only its action tells which token such a rule gives. If that is out of context, the other rules get their turn. */
function takeInContext(cursor: LexerCursor, rule: number): Value {
  const restore = checkpoint(cursor);
  const token = takeChosen(cursor, rule);
  if (!isOutOfContext(cursor, token)) return token;
  const keep = checkpoint(cursor);
  restore();
  const { refused } = cursor;
  cursor.refused = [...(refused || []), rule];
  const other = chooseRule(cursor);
  const result = other === NO_RULE ? token : takeMatch(cursor, other);
  if (other === NO_RULE) keep();
  cursor.refused = refused;
  return result;
}

function takeMatch(cursor: LexerCursor, rule: number): Value {
  return uses.contextual && undecidedRules.includes(rule) ? takeInContext(cursor, rule) : takeChosen(cursor, rule);
}

/** A host may enter a condition that the grammar does not have, so this looks at the stack in any case. */
export function conditionOf(cursor: LexerCursor): Condition {
  return offers.conditionStack ? currentCondition(cursor) : initialCondition();
}

/** Makes one match. The result is falsy if its text is skipped. */
export function matchOnce(cursor: LexerCursor): Value {
  if (cursor.isDone) {
    if (!uses.jisonPositions) clearMatch(cursor);
    cursor.isEdited = true;
    return END_TOKEN;
  }
  if (uses.pushback && cursor.pushed) return takeMatch(cursor, chooseRule(cursor));
  // The rules get one try at the end of input.
  if (cursor.end >= cursor.text.length) cursor.isDone = true;
  return takeMatch(cursor, slots.chooseRule(cursor, conditionOf(cursor)));
}

/** Takes the match at which `scan` has stopped. The result is falsy if its text is skipped. */
export function takeFoundMatch(cursor: LexerCursor): Value {
  const { found } = cursor;
  if (found === UNKNOWN_RULE) return matchOnce(cursor);
  if (uses.fallbacks && hasFallbackFor(slots.condition(cursor), classAtCursor(cursor)))
    return takeMatch(cursor, slots.chooseRule(cursor, slots.condition(cursor)));
  return takeMatch(cursor, uses.contextual ? competeInContext(cursor, slots.condition(cursor), found) : found);
}

export function unreadIfOutdone(lexer: Lexer): boolean {
  const cursor = lexer._cursor;
  const { start, end, rule, beforeAction } = cursor;
  if (rule === NO_RULE || start >= end || (uses.pushback && (cursor.pushed || cursor.pushedMatch))) return false;
  const stack = uses.conditions ? lexer.conditionStack : [];
  if (uses.conditions && beforeAction && beforeAction[0] === start) lexer.conditionStack = beforeAction[1].slice();
  cursor.end = start;
  const winner = slots.chooseRule(cursor, conditionOf(cursor));
  // An action may have moved the end of its match, so only a rule without one can be outdone by its own longer match.
  const isSame = winner === rule && (cursor.matchEnd === end || cursor.isEdited) && !undecidedRules.includes(rule);
  if (isSame) {
    cursor.end = end;
    if (uses.conditions) lexer.conditionStack = stack;
  } else {
    if (offers.yylloc) cursor.location = undefined;
    beginMatch(cursor, NO_RULE, start);
  }
  return !isSame;
}
