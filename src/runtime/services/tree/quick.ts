// Parses for a tree as long as the input is plain: no error, and no token whose rule has an action. It stops in front
// of any other token with no trace of having seen it, so each action runs exactly as it does under `recover`.
import { advance, type Cursor } from '../../core/cursor';
import { ROW_WIDTH, ruleTokens } from '../../core/data';
import {
  ACCEPT_CELL,
  ERROR_TOKEN,
  NO_RULE,
  NO_SYMBOL,
  REDUCES_BY_DEFAULT,
  RUNS_ACTION,
  SKIPS,
  UNKNOWN_RULE,
} from '../../core/format';
import { findMatch } from '../../core/match';
import { scan } from '../../core/scanner';
import { idOf, symbolOf } from '../../core/symbols';
import { cellAt, defaultReduction, leftSides, lengths, rowHeads } from '../../core/table';
import { type CursorInContext, competeInContext, findMatchInContext } from '../context';
import { uses } from '../features';
import { slots } from '../slots';
import { stackOf } from '../stacks';
import type { HostedRun } from '../types';
import { TOKEN_ENTRY_SIZE } from './format';
import { growLog, type Log } from './log';

export interface CursorWithCuts extends CursorInContext {
  /** The log's cuts, while this file's loop is reading. */
  cuts: number[] | undefined;
}

export interface Stretch {
  tokens: number;
  /** How many reductions were taken back at its end. */
  wasted: number;
}

/** The table as one array, filled on demand. The parse loop's own passes over unit rules, which make nodes. */
const treeCells = new Int32Array(rowHeads.length * ROW_WIDTH);

function learnCell(state: number, symbol: number): number {
  return (treeCells[state * ROW_WIDTH + symbol] =
    symbol === NO_SYMBOL ? ~defaultReduction(state) : cellAt(state, symbol));
}

export function noteSkippedMatch(cursor: Cursor): void {
  const { cuts, start, end } = cursor as CursorWithCuts;
  if (cuts !== undefined) cuts.push(start, end);
}

/** The rule that wins where `scan` has stopped. */
function winningRule(cursor: CursorInContext): number {
  const condition = slots.condition(cursor);
  if (!uses.fallbacks && cursor.found !== UNKNOWN_RULE) {
    return uses.contextual ? competeInContext(cursor, condition, cursor.found) : cursor.found;
  }
  return uses.contextual ? findMatchInContext(cursor, condition) : findMatch(cursor, condition);
}

/** Goes on from where `scan` has stopped. Returns `NO_SYMBOL` if the next token is not plain. */
function finishPlainScan(cursor: CursorInContext): number {
  while (cursor.end < cursor.text.length) {
    const rule = winningRule(cursor);
    if (rule === NO_RULE || ruleTokens[rule] === RUNS_ACTION || cursor.matchEnd <= cursor.end) break;
    advance(cursor, rule, cursor.end, cursor.matchEnd);
    if (ruleTokens[rule] !== SKIPS) {
      const symbol = symbolOf(idOf(ruleTokens[rule]));
      return symbol > ERROR_TOKEN ? symbol : NO_SYMBOL;
    }
    noteSkippedMatch(cursor);
    const symbol = scan(cursor);
    if (symbol !== NO_SYMBOL) return symbol;
  }
  return NO_SYMBOL;
}

export function parsePlainStretch(run: HostedRun, cursor: CursorWithCuts, log: Log): Stretch {
  const cells = treeCells;
  const { states } = run;
  const { cuts } = log;
  const context = { state: 0, stack: () => stackOf(states, run.top) };
  if (uses.contextual) cursor.context = context;
  cursor.cuts = cuts;
  let { entries, length } = log;
  let { top } = run;
  let state = states[top] | 0;
  let symbol = NO_SYMBOL;
  let tokens = 0;

  // The parse as it was before the lookahead was read. The states above `intact` are saved as they are overwritten.
  const savedStates = [0];
  let markedTop = top;
  let intact = top;
  let markedLength = length;
  let markedCuts = cuts.length;
  let markedEnd = cursor.end;

  for (;;) {
    if (length + TOKEN_ENTRY_SIZE > entries.length) entries = growLog(log);
    if (symbol === NO_SYMBOL && !(rowHeads[state] & REDUCES_BY_DEFAULT)) {
      markedTop = intact = top;
      markedLength = length;
      markedCuts = cuts.length;
      markedEnd = cursor.end;
      if (uses.contextual) {
        run.top = top;
        context.state = state;
      }
      symbol = (scan(cursor) || finishPlainScan(cursor)) | 0;
      if (symbol === NO_SYMBOL) break;
    }
    const cell = cells[state * ROW_WIDTH + symbol] || learnCell(state, symbol) | 0;
    if (cell > 0) {
      states[++top] = state = cell;
      entries[length++] = symbol;
      entries[length++] = cursor.start;
      entries[length++] = cursor.end;
      symbol = NO_SYMBOL;
      intact = 0;
      tokens++;
    } else if (cell < ACCEPT_CELL) {
      const left = leftSides[~cell];
      top += 1 - lengths[~cell];
      for (; intact >= top; intact--) savedStates[markedTop - intact] = states[intact];
      const below = states[top - 1];
      states[top] = state = cells[below * ROW_WIDTH + left] || learnCell(below, left) | 0;
      entries[length++] = cell;
    } else {
      break;
    }
  }

  for (let at = markedTop; at > intact; at--) states[at] = savedStates[markedTop - at];
  run.top = markedTop;
  log.length = markedLength;
  cuts.length = markedCuts;
  cursor.end = markedEnd;
  cursor.cuts = undefined;
  log.tokenCount += tokens;
  if (tokens > 0) log.end = markedEnd;
  return { tokens, wasted: length - markedLength };
}
