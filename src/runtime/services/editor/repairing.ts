import { INVALID_TOKEN } from '../../core/format';
import { layoutSymbols } from '../data';
import { followersAt } from '../expectation';
import { uses } from '../features';
import { choicesAfter } from '../precise-errors';
import { followers, type Stack } from '../stacks';
import { characterAt } from '../unfinished';
import { MAY_BE_STEERED } from './data';
import { escapeRepair, livePart } from './escape';
import type { Mistake, RepairStep } from './mistakes';
import { type Move, markSupplied, moveOn, placeBefore, type Step, stepsOfMove } from './moves';
import { noteContext, POSITIONS_PER_OFFSET, tokenAt } from './readings';
import { cheapestRepair, type SearchLimits } from './search';
import { createGap, createToken, isEndSymbol } from './tokens';
import type { Gap, InputToken, Reader } from './types';

/** The search for one repair may take this many steps. */
const STEPS_PER_ERROR = 200_000;
const STEPS_PER_SECOND_SEARCH = 30_000;
/** For `complete`, an error far before the cursor need only be got past, so its search may take no more than this. */
const STEPS_PER_DISTANT_ERROR = 3000;
/** All searches share this many, and each token read adds a few, so the time stays linear in the input. */
const STEPS_IN_RESERVE = 1_000_000;
const STEPS_PER_TOKEN = 50;
/** The limits of the search for missing tokens that would have switched the lexer's start condition. */
const STEPS_PER_SWITCH = 10_000;
const MAX_MISSING_SWITCHES = 2;

/** A stream of tokens with repairs applied, so that a parser that reads it meets no error. */
export interface Repairer {
  reader: Reader;
  /** Where the next token of the input starts. */
  gap: Gap;
  /** What is left of the current repair, the last step first. */
  plan: Step[];
  reserve: number;
  /** The end of the last token that was taken from the input. */
  lastEnd: number;
  /** Mistakes whose repair inserted an INDENT that no DEDENT will match. */
  unclosed: Mistake[];
  /** The mistake that was repaired last, and the end of the token before that repair. */
  current: Mistake | undefined;
  repairedFrom: number;
  /** The last gap at which the parser met a dead end, and the depth that the stack was cut back to. */
  stuck?: { gap: Gap; depth: number };
  /** Errors before this offset are distant ones. */
  nearFrom?: number;
  /** Is told of each token of the input once, in order. */
  onPass?: (token: InputToken, isDeleted: boolean) => void;
}

export function createRepairer(reader: Reader): Repairer {
  return {
    reader,
    gap: reader.at,
    plan: [],
    reserve: STEPS_IN_RESERVE,
    lastEnd: 0,
    unclosed: [],
    current: undefined,
    repairedFrom: 0,
  };
}

/** Whether no repair is under way and nothing has been read ahead, so that something else may read on from the lexer. */
export function isBetweenRepairs({ reader, gap, plan }: Repairer): boolean {
  return plan.length === 0 && gap === reader.at && gap.reading === undefined;
}

/** Takes over again from something else that has read `count` tokens, up to the offset `end`. */
export function resumeAt(repairer: Repairer, end: number, count: number): void {
  const { reader } = repairer;
  repairer.lastEnd = reader.progress.from = reader.progress.to = end;
  repairer.gap = reader.at = createGap(end * POSITIONS_PER_OFFSET);
  repairer.reserve += count * STEPS_PER_TOKEN;
}

/** Lists the mistakes that the lexer noted on its way to a token, unless another reading of that text has. */
function listMistakes({ mistakes }: Reader, token: InputToken): void {
  if (!token.mistakes) return;
  const keyOf = ({ from, problem, rejectedTo }: Mistake) => `${from} ${rejectedTo} ${problem}`;
  const listed = new Set(mistakes.slice(-token.mistakes.length - 1).map(keyOf));
  for (const mistake of token.mistakes) if (!listed.has(keyOf(mistake))) mistakes.push(mistake);
  token.mistakes = undefined;
}

function pass(repairer: Repairer, token: InputToken, next: Gap, isDeleted: boolean): InputToken {
  listMistakes(repairer.reader, token);
  repairer.gap = next;
  repairer.reserve += STEPS_PER_TOKEN;
  if (token.from < token.to) repairer.lastEnd = token.to;
  repairer.onPass?.(token, isDeleted);
  return token;
}

/** Drops the current repair, and takes the next token of the input as it is. */
export function takeUnrepaired(repairer: Repairer, stack: Stack): InputToken {
  const token = tokenAt(repairer.reader, repairer.gap, stack);
  repairer.plan = [];
  return pass(repairer, token, token.next, false);
}

/** An earlier mistake in the indentation that accounts for a repair of layout tokens. */
function causeInLayout({ unclosed, reader }: Repairer, token: InputToken, edits: RepairStep[]): Mistake | undefined {
  const [indent, dedent] = layoutSymbols;
  const [first] = edits;
  if (edits.length === 1 && first.kind === 'insert' && first.symbol === dedent) return unclosed.pop();
  if (token.symbol !== indent || token.faultAt === undefined) return undefined;
  for (let at = reader.mistakes.length - 1; at >= 0; at--) {
    if (reader.mistakes[at].from === token.faultAt) return reader.mistakes[at];
  }
  return undefined;
}

/** The mistake that a repair at `token` belongs to. It may be one that has been noted already. */
function mistakeFor(repairer: Repairer, token: InputToken, edits: RepairStep[], stack: Stack): Mistake {
  const { mistakes, explains } = repairer.reader;
  if (repairer.stuck?.gap === repairer.gap) return repairer.current as Mistake;
  const cause = uses.layout && causeInLayout(repairer, token, edits);
  if (cause) return cause;
  let expected: number[] = [];
  if (explains) {
    expected = uses.insertions ? followersAt(stack, placeBefore(repairer.reader, token.skipped)) : followers(stack);
  }
  const explanation = { expected, choices: choicesAfter(stack, expected) };
  // Text that the lexer rejected just before is most likely the token that is missing.
  for (let at = mistakes.length - 1; at >= 0 && mistakes[at].from >= repairer.lastEnd; at--) {
    const noted = mistakes[at];
    const isBefore = noted.from <= token.from || token.from === token.to;
    if (isBefore && !noted.steps && (noted.rejectedTo || noted.problem)) return Object.assign(noted, explanation);
  }
  const mistake = { from: token.from, to: token.to, found: { symbol: token.symbol, to: token.to }, ...explanation };
  mistakes.push(mistake);
  return mistake;
}

/** The insertions and deletions among the steps. A deleted INDENT takes its DEDENT with it. */
function editsOf(steps: Step[]): RepairStep[] {
  return steps.flatMap(({ kind, symbol }): RepairStep[] => {
    if (kind === 'shift' || kind === 'supply') return [];
    const symbols =
      uses.layout && kind === 'delete' && symbol === layoutSymbols[0] ? [symbol, layoutSymbols[1]] : [symbol];
    return symbols.map((symbol) => ({ kind, symbol }));
  });
}

function chargeReserve(repairer: Repairer, steps: number): void {
  repairer.reserve = Math.max(repairer.reserve - steps, 0);
}

/** Tries the next token. After an error, reductions that turn out to be in vain are paid for from the reserve. */
function tryNextToken(repairer: Repairer, stack: Stack): Move {
  const { reader, gap } = repairer;
  if (!repairer.current || isEndSymbol(tokenAt(reader, gap, stack).symbol)) return moveOn(reader, gap, stack);
  const { tree } = stack;
  const stepsBefore = tree.steps;
  tree.chainBudget = stepsBefore + repairer.reserve;
  const move = moveOn(reader, gap, stack);
  tree.chainBudget = Infinity;
  if (!move.stack) chargeReserve(repairer, tree.steps - stepsBefore);
  return move;
}

/**
 * What an error is reported at where the lexer has rejected text before `found`, and the repair reads `first` instead.
 * If the new reading skips that text, as it does the line end in an open string, the error is still there.
 */
function strandedPlace({ text }: Reader, found: InputToken, first: InputToken): InputToken {
  const from = found.mistakes?.find(({ rejectedTo }) => rejectedTo)?.from ?? first.from;
  if (first === found || from >= first.from || first.mistakes) return first;
  return createToken(INVALID_TOKEN, from, from + characterAt(text, from).length, found.condition);
}

/** Notes the error at `found`, and makes `steps` the plan. */
function adopt(repairer: Repairer, stack: Stack, found: InputToken, steps: Step[]): Mistake {
  // The repair may have led to another reading of the same text.
  const first = steps.find(({ token }) => token)?.token || found;
  const token = uses.conditions && found.isStranded ? strandedPlace(repairer.reader, found, first) : found;
  listMistakes(repairer.reader, token);
  const edits = editsOf(steps);
  const mistake = mistakeFor(repairer, token, edits, stack);
  mistake.steps = (mistake.steps || []).concat(edits);
  repairer.plan = steps.reverse();
  repairer.repairedFrom = repairer.lastEnd;
  return (repairer.current = mistake);
}

function limitsAt({ reader, reserve, nearFrom = 0 }: Repairer, token: InputToken): SearchLimits {
  if (token.from < nearFrom) return { steps: Math.min(reserve, STEPS_PER_DISTANT_ERROR) };
  // The second search reads far ahead, which spoils the tokens of a lexer that parser actions steer.
  const searchesTwice = reserve > STEPS_IN_RESERVE / 2 && reader.ownLexer && !MAY_BE_STEERED;
  return { steps: Math.min(reserve, STEPS_PER_ERROR), secondSteps: searchesTwice ? STEPS_PER_SECOND_SEARCH : 0 };
}

/** Plans the repair of a token that does not fit, or that follows text from another start condition. */
function planRepair(repairer: Repairer, stack: Stack, fits: boolean): void {
  const { reader, gap, reserve } = repairer;
  const { tree } = stack;
  const token = tokenAt(reader, gap, stack);
  const stepsBefore = tree.steps;
  const atEnd = isEndSymbol(token.symbol);
  if (uses.contextual) noteContext(reader, token, stack);
  // Without this limit, each error in a right-recursive list would cost the whole list.
  if (!atEnd) tree.chainBudget = stepsBefore + reserve;
  reader.isScouting = true;
  const switchLimits = { steps: Math.min(reserve, STEPS_PER_SWITCH), onlyInsertions: MAX_MISSING_SWITCHES };
  let steps = token.isStranded ? cheapestRepair(reader, gap, stack, switchLimits) : undefined;
  if (!steps) token.isStranded = false;
  // At the end of input the escape route is the cheapest repair.
  if (!steps && !fits && !atEnd) steps = cheapestRepair(reader, gap, stack, limitsAt(repairer, token));
  if (steps) {
    adopt(repairer, stack, token, steps);
  } else if (!fits) {
    const escaping = escapeRepair(reader, gap, stack);
    if (uses.insertions && escaping) markSupplied(reader, escaping);
    const mistake = adopt(repairer, stack, token, escaping || []);
    if (!escaping || !atEnd) mistake.fallback = true;
  }
  reader.isScouting = false;
  tree.chainBudget = Infinity;
  chargeReserve(repairer, tree.steps - stepsBefore);
}

function countInsertedLevel({ unclosed }: Repairer, symbol: number, mistake: Mistake): void {
  const [indent, dedent] = layoutSymbols;
  if (symbol === indent) unclosed.push(mistake);
  if (symbol === dedent && unclosed[unclosed.length - 1] === mistake) unclosed.pop();
}

/** Carries out a step of the plan, and returns the token that it gives to the parser, if any. */
function perform(repairer: Repairer, { kind, symbol, token, gap }: Step): InputToken | undefined {
  const mistake = repairer.current as Mistake;
  if (!token) {
    const made = createToken(symbol, repairer.lastEnd, repairer.lastEnd, '');
    if (uses.layout && kind === 'insert') countInsertedLevel(repairer, symbol, mistake);
    made.inserted = kind === 'insert';
    made.supplied = kind === 'supply';
    repairer.gap = gap;
    return made;
  }
  pass(repairer, token, gap, kind === 'delete');
  if (kind === 'shift') return token;
  if (token.from < token.to) mistake.to = Math.max(mistake.to, token.to);
  return undefined;
}

/** The next token that a parser with this stack can take, or undefined at a dead end. */
export function nextRepaired(repairer: Repairer, stack: Stack): InputToken | undefined {
  for (;;) {
    const step = repairer.plan.pop();
    if (step) {
      const token = perform(repairer, step);
      if (token) return token;
      continue;
    }
    const move = tryNextToken(repairer, stack);
    if (!move.stack || move.token.isStranded) planRepair(repairer, stack, !!move.stack);
    if (repairer.plan.length) continue;
    if (!move.stack) return undefined;
    if (!move.supplied.length) return pass(repairer, move.token, move.token.next, false);
    repairer.plan = stepsOfMove(move, repairer.gap).reverse();
  }
}

/**
 * The stack to go on with after a dead end. Settled conflicts can make one, and so can a rule that only `error` or an
 * endless recursion continues.
 */
export function backOut(repairer: Repairer, stack: Stack): Stack | undefined {
  const { stuck, gap } = repairer;
  const part = livePart(stack, stuck?.gap === gap ? Math.min(stuck.depth, stack.depth) : stack.depth);
  repairer.stuck = part && { gap, depth: part.depth };
  return part;
}
