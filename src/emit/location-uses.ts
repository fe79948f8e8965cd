// What an action does with each location that it mentions, and so how much of that location has to be made.
import type { Action, Reference } from '../grammar/grammar';
import type { CodeToken } from '../syntax/code';
import { depthChange, enclosing, isTarget, mayFollowOperand } from './code-facts';

/**
 * - `start`, `end`: it reads `range[0]` or `range[1]`, which are on the stack as numbers;
 * - `read`: it reads something else, for which any equal object will do;
 * - `keep`: the object may be stored or changed out of sight;
 * - `change`: it assigns to the location or to a field of it.
 */
export interface LocationUse {
  kind: 'start' | 'end' | 'read' | 'keep' | 'change';
  /** Where the text that this stands for ends. */
  end: number;
  /** An offset that must not be written in parentheses, since the line before may lack its semicolon. */
  mayStartStatement?: boolean;
}

const NUMBER_FIELDS = new Set(['first_line', 'last_line', 'first_column', 'last_column']);

/** The index of the token after the chain of `.name` and `[…]` that follows the one at `index`. */
function afterAccess(tokens: CodeToken[], index: number): number {
  let at = index + 1;
  while (tokens[at]?.text === '.' || tokens[at]?.text === '[') {
    if (tokens[at].text === '.') at++;
    else for (let depth = 1; depth > 0 && ++at < tokens.length; ) depth += depthChange(tokens[at]);
    at++;
  }
  return at;
}

function useAt(tokens: CodeToken[], index: number, reference: Reference, hasRanges: boolean): LocationUse {
  const { end } = reference;
  const after = afterAccess(tokens, index);
  const access = tokens.slice(index + 1, after).map(({ text }) => text);
  if (isTarget(tokens, index, after)) return { kind: 'change', end };
  const offset = hasRanges && /^\.range\[([01])\]$/.exec(access.join(''));
  if (offset) {
    const kind = offset[1] === '0' ? 'start' : 'end';
    return { kind, end: tokens[after - 1].start + 1, mayStartStatement: mayFollowOperand(tokens, index) };
  }
  // `range` is an object that can be kept. A part of the rule may also have one where the rule itself gets none.
  const isOwnOffset = reference.depth === 'result' && access[1] === 'range' && access[2] === '[';
  const isNumber = access[0] === '.' && (NUMBER_FIELDS.has(access[1]) || isOwnOffset);
  if (isNumber && tokens[after]?.text !== '(') return { kind: 'read', end };
  const isArgument = !access.length && tokens[index - 1]?.text === ',' && tokens[after]?.text === ')';
  const isReported = isArgument && tokens[enclosing(tokens, index - 1, -1) - 1]?.text === 'yyerror';
  return { kind: isReported ? 'read' : 'keep', end };
}

/** Whether the code assigns to a field of some location, which may be one that an earlier action has stored. */
function assignsToLocation(tokens: CodeToken[]): boolean {
  return tokens.some(({ text }, at) => {
    const isField = (NUMBER_FIELDS.has(text) || text === 'range') && tokens[at - 1]?.text === '.';
    return isField && isTarget(tokens, at, afterAccess(tokens, at));
  });
}

/** If an action keeps a location in one place, it sees that object in all. */
export function locationUses(action: Action | undefined, hasRanges: boolean): Map<Reference, LocationUse> {
  const references = action?.references.filter(({ kind }) => kind === 'location') ?? [];
  const uses = new Map<Reference, LocationUse>();
  if (!action || !references.length) return uses;
  const { tokens } = action.code;
  const indices = new Map(tokens.map(({ start }, index) => [start, index]));
  for (const reference of references) {
    const index = indices.get(reference.start);
    const isWhole = index !== undefined && tokens[index].text.length === reference.end - reference.start;
    uses.set(reference, isWhole ? useAt(tokens, index, reference, hasRanges) : { kind: 'keep', end: reference.end });
  }
  const kept = new Set(references.filter((each) => isKept(uses.get(each))).map(({ depth }) => depth));
  const mayChangeParts = assignsToLocation(tokens);
  for (const reference of references) {
    const needsObject = kept.has(reference.depth) || (mayChangeParts && reference.depth !== 'result');
    if (needsObject && !isKept(uses.get(reference))) uses.set(reference, { kind: 'keep', end: reference.end });
  }
  return uses;
}

export function isKept(use: LocationUse | undefined): boolean {
  return use?.kind === 'keep' || use?.kind === 'change';
}

/** Whether the location at `index`, or a field of it, is a member or an element of literals that are only assigned to `$$`. */
function isOnlyStored(tokens: CodeToken[], index: number): boolean {
  const after = afterAccess(tokens, index);
  if (!/^[:[,]$/.test(tokens[index - 1]?.text) || !/^[,\]}]$/.test(tokens[after]?.text)) return false;
  let opening = enclosing(tokens, index - 1, -1);
  while (opening > 0 && tokens[opening].text !== '(' && /^[:[,]$/.test(tokens[opening - 1].text)) {
    opening = enclosing(tokens, opening - 1, -1);
  }
  if (
    opening < 2 ||
    tokens[opening].text === '(' ||
    tokens[opening - 1].text !== '=' ||
    tokens[opening - 2].text !== '$$'
  )
    return false;
  // Nothing comes after the assignment, so nothing can reach the location through `$$`.
  return tokens.slice(enclosing(tokens, opening + 1, 1) + 1).every(({ text }) => text === ';');
}

/** The references through which an action can change a location. One that it only puts into its result is none. */
export function changeableLocations(action: Action, hasRanges: boolean): Reference[] {
  const { tokens } = action.code;
  const indexOf = ({ start }: Reference) => tokens.findIndex((token) => token.start === start);
  return [...locationUses(action, hasRanges)].flatMap(([reference, use]) =>
    isKept(use) && !isOnlyStored(tokens, indexOf(reference)) ? reference : [],
  );
}

/** Whether an action can leave its `@$` other than it found it. */
export function mayChangeOwnLocation(action: Action, hasRanges: boolean): boolean {
  return changeableLocations(action, hasRanges).some(({ depth }) => depth === 'result');
}
