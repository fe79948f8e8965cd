// `%contextual`: a lexer rule for such a token takes part in a match only if the parser can take the token. The DFA of
// a start condition holds the other rules, and each contextual rule that could start here is tried beside it.
import type { Cursor } from '../core/cursor';
import type { Condition } from '../core/data';
import { lookaheads, transitionsOf, walk } from '../core/dfa';
import { DEAD_STATE, ERROR_CELL, NO_RULE } from '../core/format';
import { beats, classAtCursor, findMatch } from '../core/match';
import { idOf } from '../core/symbols';
import { cellAt } from '../core/table';
import type { Value } from '../core/types';
import { type ContextualRule, contextualRules, contextualTokens } from './data';
import { uses } from './features';
import { afterToken, type Stack } from './stacks';

/** What a lexer knows of the parser that it reads for. */
export interface Context {
  /** The state on top of the parser's stack. */
  state: number;
  stack(): Stack;
}

export interface CursorInContext extends Cursor {
  /** Without a context, every token counts as one that the parser can take. */
  context: Context | undefined;
  /** Rules that have been tried at the cursor, and gave a token that does not fit. */
  refused: number[] | undefined;
}

/** By the parser's state and then by the class of the first character, the rules that are worth trying. */
const candidatesByState: ContextualRule[][][] = [];

function canStartWith({ start, anchoredStart = start, fallbacks }: ContextualRule, first: number): boolean {
  if (uses.fallbacks && fallbacks) return fallbacks[0][1][first] === '1';
  return transitionsOf(start)[first] !== DEAD_STATE || transitionsOf(anchoredStart)[first] !== DEAD_STATE;
}

function learnCandidates(state: number, first: number): ContextualRule[] {
  const hasCell = (token: number) => cellAt(state, token) !== ERROR_CELL;
  const fits = (rule: ContextualRule) =>
    canStartWith(rule, first) && (!rule.tokens.length || rule.tokens.some(hasCell));
  while (candidatesByState.length <= state) candidatesByState.push([]);
  return (candidatesByState[state][first] = contextualRules.filter(fits));
}

function candidatesFor({ state }: Context, first: number): ContextualRule[] {
  return (state < candidatesByState.length && candidatesByState[state][first]) || learnCandidates(state, first);
}

/** Whether a contextual rule may match where the first character is of this class. */
export function hasCandidates({ context }: CursorInContext, first: number): boolean {
  return context === undefined || candidatesFor(context, first).length > 0;
}

function takes(context: Context, token: number): boolean {
  const cell = cellAt(context.state, token);
  return cell > 0 || (cell !== ERROR_CELL && afterToken(context.stack(), token) !== undefined);
}

function takesOneOf(context: Context, tokens: number[]): boolean {
  for (let at = 0; at < tokens.length; at++) if (takes(context, tokens[at])) return true;
  return tokens.length === 0;
}

/** Whether a token, as a lexer gives it, is contextual and does not fit. */
export function isOutOfContext({ context }: CursorInContext, token: Value): boolean {
  const id = idOf(token);
  return context !== undefined && contextualTokens.includes(id) && !takes(context, id);
}

/** Shortens the match of a rule that returns its text until that is a token that fits. */
function shortenToFit(cursor: CursorInContext, { start, rule }: ContextualRule): number {
  while (rule !== NO_RULE && isOutOfContext(cursor, cursor.text.slice(cursor.end, cursor.matchEnd))) {
    rule = walk(cursor, start, cursor.matchEnd - 1);
  }
  return rule;
}

/** Where the match that was found last ends when it is compared with another. Trailing context counts. */
function reachOfMatch({ matchEnd, matchState }: Cursor): number {
  return uses.lookahead && uses.trailingContext ? matchEnd + lookaheads[matchState] : matchEnd;
}

/** Lets contextual rules compete with `best`, the winner among the others. */
function compete(
  cursor: CursorInContext,
  { rules }: Condition,
  candidates: ContextualRule[],
  context: Context | undefined,
  best: number,
): number {
  let { matchEnd, matchState } = cursor;
  let reach = reachOfMatch(cursor);
  for (let at = 0; at < candidates.length; at++) {
    const candidate = candidates[at];
    const { rule, tokens, isShort } = candidate;
    if (uses.conditions && !rules.includes(rule)) continue;
    if (cursor.refused?.includes(rule)) continue;
    if (context !== undefined && !isShort && !takesOneOf(context, tokens)) continue;
    if (findMatch(cursor, candidate) === NO_RULE) continue;
    if (context !== undefined && candidate.givesOwnText && shortenToFit(cursor, candidate) === NO_RULE) continue;
    if (!beats(rule, reachOfMatch(cursor), best, reach)) continue;
    if (context !== undefined && isShort && !takesOneOf(context, tokens)) continue;
    best = rule;
    reach = reachOfMatch(cursor);
    ({ matchEnd, matchState } = cursor);
  }
  cursor.matchEnd = matchEnd;
  cursor.matchState = matchState;
  return best;
}

/**
 * The rule that wins at the cursor, given the one `found` by the condition's DFA. Where none that the context allows
 * matches, another still may, so that the parser can name the token that it did not expect.
 */
export function competeInContext(cursor: CursorInContext, condition: Condition, found: number): number {
  const { context } = cursor;
  const best = context
    ? compete(cursor, condition, candidatesFor(context, classAtCursor(cursor)), context, found)
    : found;
  return context && best !== NO_RULE ? best : compete(cursor, condition, contextualRules, undefined, best);
}

export function findMatchInContext(cursor: CursorInContext, condition: Condition): number {
  return competeInContext(cursor, condition, findMatch(cursor, condition));
}
