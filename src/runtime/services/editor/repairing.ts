import { END_TOKEN } from '../../core/format';
import { layoutSymbols } from '../data';
import { uses } from '../features';
import { doubtBrackets } from '../layout/layout';
import { afterToken, followers, type Stack } from '../stacks';
import type { LexerObject } from '../types';
import { escapeRepair, livePart } from './escape';
import type { Mistake, RepairStep } from './mistakes';
import { cheapestRepair } from './search';
import { CURSOR_SYMBOL, type InputToken, isEndSymbol, type Reader } from './tokens';

/** The search for one repair may take this many steps. */
const STEPS_PER_ERROR = 200_000;
/** All searches share this many, and each token read adds a few, so the time stays linear in the input. */
const STEPS_IN_RESERVE = 1_000_000;
const STEPS_PER_TOKEN = 50;

/** A stream of tokens with repairs applied, so that a parser that reads it meets no error. */
export interface Repairer {
  reader: Reader;
  read(): InputToken;
  /** Tokens that have been read, from `head` on still to be given. */
  ahead: InputToken[];
  head: number;
  /** What is left of the current repair, the last step first. */
  plan: RepairStep[];
  reserve: number;
  /** The end of the last token that was taken from the input. */
  lastEnd: number;
  /** For each open level of indentation, the mistake whose repair deleted its INDENT. */
  indents: (Mistake | undefined)[];
  /** Mistakes whose repair inserted an INDENT that no DEDENT will match. */
  unclosed: Mistake[];
  current: Mistake | undefined;
  /** The last token that met a dead end, and the depth that the stack was cut back to. */
  stuck?: { token: InputToken; depth: number };
}

export function createRepairer(reader: Reader, read: () => InputToken): Repairer {
  const reserve = STEPS_IN_RESERVE;
  return {
    reader,
    read,
    ahead: [],
    head: 0,
    plan: [],
    reserve,
    lastEnd: 0,
    indents: [],
    unclosed: [],
    current: undefined,
  };
}

function peekToken(repairer: Repairer, position: number): InputToken {
  const { ahead, head } = repairer;
  while (ahead.length <= head + position) {
    const last = ahead.length > head ? ahead[ahead.length - 1] : undefined;
    if (last && last.symbol <= END_TOKEN) return last;
    ahead.push(repairer.read());
    repairer.reserve += STEPS_PER_TOKEN;
  }
  return ahead[head + position];
}

/** Takes the next token of the input as it is. */
export function takeToken(repairer: Repairer, deletedFor?: Mistake): InputToken {
  const token = repairer.head < repairer.ahead.length ? repairer.ahead[repairer.head++] : repairer.read();
  if (repairer.head > 64 && repairer.head === repairer.ahead.length) repairer.head = repairer.ahead.length = 0;
  if (token.from < token.to) repairer.lastEnd = token.to;
  if (uses.layout && token.symbol === layoutSymbols[0]) repairer.indents.push(deletedFor);
  if (uses.layout && token.symbol === layoutSymbols[1]) repairer.indents.pop();
  return token;
}

/** The mistake that a repair at `token` belongs to. It may be one that has been noted already. */
function mistakeFor(repairer: Repairer, token: InputToken, steps: RepairStep[], expected: number[]): Mistake {
  const { mistakes } = repairer.reader;
  if (repairer.stuck?.token === token) return repairer.current as Mistake;
  if (uses.layout) {
    const closesLevel = steps.length === 1 && steps[0].kind === 'insert' && steps[0].symbol === layoutSymbols[1];
    const opener = closesLevel && repairer.unclosed.pop();
    if (opener) return opener;
  }
  // Text that the lexer rejected just before is most likely the token that is missing.
  for (let at = mistakes.length - 1; at >= 0 && mistakes[at].from >= repairer.lastEnd; at--) {
    const noted = mistakes[at];
    const isBefore = noted.from <= token.from || token.from === token.to;
    if (isBefore && !noted.steps && (noted.rejectedTo || noted.problem)) return Object.assign(noted, { expected });
  }
  const mistake = { from: token.from, to: token.to, found: token, expected };
  mistakes.push(mistake);
  return mistake;
}

function chargeReserve(repairer: Repairer, steps: number): void {
  repairer.reserve = Math.max(repairer.reserve - steps, 0);
}

/** Whether the parser can take a token. After an error, reductions that turn out to be in vain are paid for. */
function parserTakes(repairer: Repairer, stack: Stack, symbol: number): boolean {
  if (!repairer.current || isEndSymbol(symbol)) return !!afterToken(stack, symbol);
  const { tree } = stack;
  const stepsBefore = tree.steps;
  tree.chainBudget = stepsBefore + repairer.reserve;
  const taken = !!afterToken(stack, symbol);
  tree.chainBudget = Infinity;
  if (!taken) chargeReserve(repairer, tree.steps - stepsBefore);
  return taken;
}

/** Notes the error at the next token and plans its repair. Returns false if there is none. */
function planRepair(repairer: Repairer, stack: Stack): boolean {
  const token = peekToken(repairer, 0);
  const lookahead = (position: number) => peekToken(repairer, position).symbol;
  const { tree } = stack;
  const stepsBefore = tree.steps;
  // At the end of input the escape route is the cheapest repair.
  const atEnd = isEndSymbol(token.symbol);
  // Or else each error in a right-recursive list would cost the whole list.
  if (!atEnd) tree.chainBudget = stepsBefore + repairer.reserve;
  const expected = followers(stack);
  const cheapest = atEnd ? undefined : cheapestRepair(stack, lookahead, Math.min(repairer.reserve, STEPS_PER_ERROR));
  const steps = cheapest || escapeRepair(stack, lookahead);
  tree.chainBudget = Infinity;
  chargeReserve(repairer, tree.steps - stepsBefore);

  const mistake = mistakeFor(repairer, token, steps || [], expected);
  mistake.steps = (mistake.steps || []).concat(steps || []);
  if (!steps || (!cheapest && !atEnd)) mistake.fallback = true;
  repairer.current = mistake;
  repairer.plan = steps ? steps.reverse() : [];
  return !!steps;
}

/** After an error within brackets, takes the token back if the lexer now gives layout tokens before it. */
function reopenLayout(repairer: Repairer): boolean {
  const { reader, ahead, head } = repairer;
  const repeats = reader.ownLexer && doubtBrackets(reader.lexer as LexerObject, ahead.length === head + 1);
  if (repeats) ahead.pop();
  return repeats;
}

function countInsertedLevel({ unclosed }: Repairer, symbol: number, mistake: Mistake): void {
  const [indent, dedent] = layoutSymbols;
  if (symbol === indent) unclosed.push(mistake);
  if (symbol === dedent && unclosed[unclosed.length - 1] === mistake) unclosed.pop();
}

/** The next token that a parser with this stack can take, or undefined at a dead end. */
export function nextRepaired(repairer: Repairer, stack: Stack): InputToken | undefined {
  for (;;) {
    const step = repairer.plan.pop();
    const mistake = repairer.current as Mistake;
    if (step?.kind === 'delete') {
      const { from, to } = takeToken(repairer, mistake);
      if (from < to) mistake.to = Math.max(mistake.to, to);
    } else if (step?.kind === 'insert') {
      if (uses.layout) countInsertedLevel(repairer, step.symbol, mistake);
      return { symbol: step.symbol, from: repairer.lastEnd, to: repairer.lastEnd, condition: '', inserted: true };
    } else if (step) {
      return takeToken(repairer);
    } else {
      const { symbol } = peekToken(repairer, 0);
      // The DEDENT of a deleted INDENT goes with it.
      const opener = uses.layout && symbol === layoutSymbols[1] && repairer.indents[repairer.indents.length - 1];
      if (uses.layout && opener) {
        opener.steps?.push({ kind: 'delete', symbol });
        takeToken(repairer);
      } else if (symbol === CURSOR_SYMBOL || parserTakes(repairer, stack, symbol)) {
        return takeToken(repairer);
      } else if (!(uses.layout && reopenLayout(repairer)) && !planRepair(repairer, stack)) {
        return undefined;
      }
    }
  }
}

/**
 * The stack to go on with after a dead end. Settled conflicts can make one, and so can a rule that only `error` or an
 * endless recursion continues.
 */
export function backOut(repairer: Repairer, stack: Stack): Stack | undefined {
  const token = peekToken(repairer, 0);
  const { stuck } = repairer;
  const part = livePart(stack, stuck?.token === token ? Math.min(stuck.depth, stack.depth) : stack.depth);
  repairer.stuck = part && { token, depth: part.depth };
  return part;
}
