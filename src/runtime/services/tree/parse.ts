// Runs the parser without its actions, and logs its steps. Plain stretches of the input go to the quick loop, and all
// else is read one token at a time, by the repairer that `recover` uses.
import { ACCEPT_CELL, END_TOKEN } from '../../core/format';
import { cellAt, defaultReduction, leftSides, lengths } from '../../core/table';
import { proseConditions } from '../data';
import type { RepairingRun } from '../editor/recover';
import { backOut, createRepairer, isBetweenRepairs, nextRepaired, resumeAt } from '../editor/repairing';
import type { InputToken, Reader } from '../editor/types';
import { uses } from '../features';
import { stackOf } from '../stacks';
import type { HostedRun } from '../types';
import { BACKED_OUT, MISSING } from './format';
import { append, appendToken, createLog, type Log } from './log';
import { type CursorWithCuts, parsePlainStretch } from './quick';

/** Each error in a right-recursive list can waste a reduction for every item. This many for each character are allowed. */
const WASTE_PER_CHARACTER = 8;

function reduce(run: HostedRun, log: Log, cell: number): void {
  run.top += 1 - lengths[~cell];
  run.states[run.top] = cellAt(run.states[run.top - 1], leftSides[~cell]);
  append(log, cell);
}

/** Makes the reductions that a token calls for, and shifts it. The token is known to fit. Returns false on accepting. */
function shiftOrAccept(run: HostedRun, log: Log, symbol: number): boolean {
  for (;;) {
    const cell = cellAt(run.states[run.top], symbol);
    if (cell === ACCEPT_CELL) return false;
    if (cell < ACCEPT_CELL) {
      reduce(run, log, cell);
    } else {
      run.states[++run.top] = cell;
      if (symbol !== END_TOKEN) return true;
      appendToken(log, END_TOKEN, log.end, log.end);
    }
  }
}

function isInProse({ lexer, ownLexer }: Reader): boolean {
  return ownLexer && proseConditions.includes(lexer.topState());
}

/** Collects the offsets of the matches within a string or comment, which go on with what the match before began. */
function watchContinuations(reader: Reader): Set<number> {
  const continuations = new Set<number>();
  const { match } = reader;
  if (uses.conditions) {
    reader.match = () => {
      const continues = isInProse(reader);
      const index = reader.starts.length;
      const token = match();
      if (continues) continuations.add(reader.starts[index]);
      return token;
    };
  }
  return continuations;
}

/** Where the first text starts that the lexer has rejected since an offset, or Infinity. */
function firstRejected({ mistakes }: Reader, offset: number): number {
  let first = Infinity;
  for (let at = mistakes.length - 1; at >= 0 && mistakes[at].from >= offset; at--) {
    if (mistakes[at].rejectedTo) first = mistakes[at].from;
  }
  return first;
}

/** Whether the lexer stands between two tokens with nothing pending, so that the quick loop can read on. */
function isLexerAtRest(reader: Reader, cursor: CursorWithCuts, log: Log): boolean {
  const { text, progress } = reader;
  if (cursor.isEdited || cursor.isDone || cursor.text !== text || cursor.end < log.end) return false;
  return !progress.ended && !progress.stacked.length && !(uses.conditions && isInProse(reader));
}

/** `mayScan` says that nothing stands between the parser and the module's own scanner. */
export function logParse(run: RepairingRun, reader: Reader, mayScan: boolean): Log {
  const { text } = reader;
  const log = createLog(text);
  const repairer = (run.repairer = createRepairer(reader));
  const continuations = watchContinuations(reader);
  let allowance = mayScan ? (text.length + 1) * WASTE_PER_CHARACTER : 0;
  /** Where in the log the end of the last token is, if the repairer took that token from the input. */
  let lastEndEntry = 0;

  repairer.onPass = ({ from, to, starts }: InputToken, isDeleted: boolean) => {
    const cuts = starts.filter((start) => !continuations.has(start));
    // A closing quote that the lexer skips belongs to the string in front of it.
    if (uses.conditions && lastEndEntry && starts[0] === log.end && continuations.has(log.end)) {
      const end = Math.min(from, ...cuts.slice(0, 1), firstRejected(reader, log.end));
      log.entries[lastEndEntry] = log.end += text.slice(log.end, end).trimEnd().length;
    }
    for (const cut of cuts) log.cuts.push(cut);
    if (isDeleted && from < to) log.deleted.set(from, to);
  };

  for (;;) {
    if (uses.lexer && !uses.layout && !uses.cycles && allowance > 0 && isBetweenRepairs(repairer)) {
      const cursor = run.cursor as unknown as CursorWithCuts;
      if (isLexerAtRest(reader, cursor, log)) {
        const { tokens, wasted } = parsePlainStretch(run, cursor, log);
        allowance -= wasted;
        if (tokens > 0) resumeAt(repairer, log.end, tokens);
        if (tokens > 0) lastEndEntry = 0;
      }
    }
    if (!uses.cycles) {
      while (defaultReduction(run.states[run.top])) reduce(run, log, ~defaultReduction(run.states[run.top]));
    }
    const stack = stackOf(run.states, run.top);
    const token = nextRepaired(repairer, stack);
    if (token) {
      if (!shiftOrAccept(run, log, token.symbol)) break;
      const from = Math.min(Math.max(token.from, log.end), text.length);
      const to = Math.min(Math.max(token.to, from), text.length);
      appendToken(log, token.inserted ? token.symbol + MISSING : token.symbol, from, to);
      lastEndEntry = token.inserted || token.supplied ? 0 : log.length - 1;
    } else {
      const part = backOut(repairer, stack);
      if (!part) {
        log.deleted.set(log.end, text.length);
        break;
      }
      run.top = part.depth;
      append(log, BACKED_OUT);
      append(log, part.depth);
    }
  }
  log.height = run.states.length;
  return log;
}
