// Which edits a repair prefers.
import { cellAt, leftSides, lengths, mainReduction } from '../../core/table';
import { insertedTokens, layoutSymbols, spellings } from '../data';
import { uses } from '../features';
import { nameFor, nameSteps } from '../keywords';
import { reduced, type Stack } from '../stacks';
import { separatorTokens, unlexedTokens } from './data';

// Penalties settle ties between repairs with as many edits. Punctuation is what people leave out or double, and the
// text of a name cannot be made up and should not be lost. For each kind of token, inserting is better than deleting.
const PUNCTUATION_PENALTY = 1;
const KEYWORD_PENALTY = 3;
const NAME_PENALTY = 5;
const DELETION_PENALTY = 1;
/** Between two items a separator is more likely to be forgotten than an operator of the same kind. */
const SEPARATOR_DISCOUNT = 0.25;

const penalties: number[] = [];

function penaltyOf(symbol: number): number {
  if (!penalties[symbol]) {
    const spelling = layoutSymbols.includes(symbol) ? '' : spellings[symbol];
    const ofSpelt = /\w/.test(spelling || '') ? KEYWORD_PENALTY : PUNCTUATION_PENALTY;
    penalties[symbol] = spelling === undefined ? NAME_PENALTY : ofSpelt;
  }
  return penalties[symbol];
}

export function penaltyOfDeleting(symbol: number): number {
  return penaltyOf(symbol) + DELETION_PENALTY;
}

/** Whether the keyword on top of a stack can be a name, and is not continued as a keyword by the token `next`. */
function mayBeName(stack: Stack, next: number): boolean {
  if (cellAt(stack.state, next) > 0) return false;
  const production = mainReduction(stack.state);
  return lengths[production] === 1 && nameSteps[reduced(stack, 1, leftSides[production]).state] > 0;
}

/** `after` is the stack with the token on top. A keyword that may be a name there loses a tie with the name itself. */
export function penaltyOfInserting(symbol: number, after: Stack, next: number): number {
  const penalty = penaltyOf(symbol);
  if (uses.keywordNames && penalty === KEYWORD_PENALTY && mayBeName(after, next)) return NAME_PENALTY + 0.5;
  return separatorTokens.includes(symbol) ? penalty - SEPARATOR_DISCOUNT : penalty;
}

/** Whether no input can hold this token, since neither the lexer nor `%insert` gives it. */
export function isUnwritable(symbol: number): boolean {
  return unlexedTokens.includes(symbol) && !(uses.insertions && insertedTokens.includes(symbol));
}

/** Whether a keyword could only be a name after this stack. */
export function standsForName(stack: Stack, symbol: number): boolean {
  return uses.keywordNames && nameFor(stack, symbol) !== 0;
}
