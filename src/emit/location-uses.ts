// What an action does with each location that it mentions, and so how much of that location has to be made.
import type { Action, Reference } from '../grammar/grammar';
import type { CodeToken } from '../syntax/code';
import { depthChange } from './code-facts';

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
}

const FIELDS = new Set(['first_line', 'last_line', 'first_column', 'last_column', 'range']);
const ASSIGNMENT = /^(?:\+\+|--|(?:>>>?|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^])?=)$/;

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

/** Whether the tokens from `index` up to `after` are assigned to, perhaps as part of a pattern. */
function isTarget(tokens: CodeToken[], index: number, after: number): boolean {
  if (ASSIGNMENT.test(tokens[after]?.text) || /^(?:\+\+|--|delete)$/.test(tokens[index - 1]?.text)) return true;
  const closing = /^[,\]}]$/.test(tokens[after]?.text) ? enclosing(tokens, after, 1) : -1;
  return (
    tokens[closing + 1]?.text === '=' &&
    closing >= 0 &&
    !/^[\w$)\]]/.test(tokens[enclosing(tokens, index - 1, -1) - 1]?.text ?? ';')
  );
}

/** The index of the nearest bracket in one direction that is not matched on the way, or -1. */
function enclosing(tokens: CodeToken[], from: number, step: 1 | -1): number {
  for (let at = from, depth = 0; at >= 0 && at < tokens.length; at += step) {
    depth += depthChange(tokens[at]) * step;
    if (depth < 0) return at;
  }
  return -1;
}

function useAt(tokens: CodeToken[], index: number, reference: Reference, hasRanges: boolean): LocationUse {
  const { end } = reference;
  const after = afterAccess(tokens, index);
  const access = tokens.slice(index + 1, after).map(({ text }) => text);
  if (isTarget(tokens, index, after)) return { kind: 'change', end };
  const offset = hasRanges && /^\.range\[([01])\]$/.exec(access.join(''));
  if (offset) return { kind: offset[1] === '0' ? 'start' : 'end', end: tokens[after - 1].start + 1 };
  if (access[0] === '.' && FIELDS.has(access[1]) && tokens[after]?.text !== '(') return { kind: 'read', end };
  const isArgument = !access.length && tokens[index - 1]?.text === ',' && tokens[after]?.text === ')';
  const isReported = isArgument && tokens[enclosing(tokens, index - 1, -1) - 1]?.text === 'yyerror';
  return { kind: isReported ? 'read' : 'keep', end };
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
  for (const reference of references) {
    if (kept.has(reference.depth) && !isKept(uses.get(reference)))
      uses.set(reference, { kind: 'keep', end: reference.end });
  }
  return uses;
}

export function isKept(use: LocationUse | undefined): boolean {
  return use?.kind === 'keep' || use?.kind === 'change';
}

/** Whether the token at `index` is the whole value of a member or an element, in literals that are only assigned to `$$`. */
function isOnlyStored(tokens: CodeToken[], index: number): boolean {
  if (!/^[:[,]$/.test(tokens[index - 1]?.text) || !/^[,\]}]$/.test(tokens[index + 1]?.text)) return false;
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

/** Whether an action can leave its `@$` other than it found it. One that only puts it into its result cannot. */
export function mayChangeOwnLocation(action: Action, hasRanges: boolean): boolean {
  const { tokens } = action.code;
  return [...locationUses(action, hasRanges)].some(([{ depth, start }, use]) => {
    return (
      depth === 'result' &&
      isKept(use) &&
      !isOnlyStored(
        tokens,
        tokens.findIndex((token) => token.start === start),
      )
    );
  });
}
