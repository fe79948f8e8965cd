import { symbolNames } from '../../core/data';
import { END_TOKEN, INVALID_TOKEN } from '../../core/format';
import type { YYRecoveredError, YYRepair } from '../api';
import { visible } from '../messages';
import { displayName, unexpectedToken } from '../precise-errors';

export interface RepairStep {
  kind: 'insert' | 'delete' | 'shift';
  symbol: number;
}

/** An error as it is noted along the way. Only `recover` puts it into words. */
export interface Mistake {
  from: number;
  to: number;
  /** The lexer's or an action's own message. */
  problem?: string;
  /** The end of the text, from `from`, that the lexer rejected. */
  rejectedTo?: number;
  /** The token that the parser could not take, and those that it could. */
  found?: { symbol: number; to: number };
  expected?: number[];
  /** What the message offers for those. */
  choices?: string[];
  steps?: RepairStep[];
  fallback?: boolean;
}

export function noteProblem(mistakes: Mistake[], problem: string, from: number, to: number): void {
  mistakes.push({ from, to, problem });
}

/** Text that touches the last rejected text, or that a problem was just noted for, belongs to the same mistake. */
export function noteRejected(mistakes: Mistake[], from: number, to: number): void {
  const last = mistakes[mistakes.length - 1];
  if (last && !last.steps && (last.rejectedTo === from || last.from === from)) last.to = last.rejectedTo = to;
  else mistakes.push({ from, to, rejectedTo: to });
}

function wordingOf({ from, problem, rejectedTo, found, choices = [] }: Mistake, text: string): string {
  // A handler's message starts with the place, and goes on with the source line.
  if (problem !== undefined) return problem.replace(/^\d+:\d+: |\n.*/gs, '');
  if (!found) {
    const rejected = text.slice(from, rejectedTo);
    return unexpectedToken(/^.$/su.test(rejected) ? INVALID_TOKEN : 'characters', rejected, choices);
  }
  // The input may end where the lexer gives no `EOF` token, as in an open comment.
  const isOffered = found.symbol === END_TOKEN && choices.includes(displayName(END_TOKEN));
  return unexpectedToken(found.symbol, text.slice(from, found.to), isOffered ? [] : choices);
}

/** The mistakes as `recover` returns them, in the order of the text. */
export function describeMistakes(mistakes: Mistake[], text: string): YYRecoveredError[] {
  const lineBreak = /\r\n?|\n|$/g;
  let line = 0;
  let lineStart = 0;
  let nextStart = 0;
  return mistakes
    .sort((a, b) => a.from - b.from)
    .map((mistake) => {
      const { from, to, rejectedTo, expected = [], steps = [], fallback } = mistake;
      for (; nextStart <= from; line++) {
        lineStart = nextStart;
        nextStart = lineBreak.exec(text)?.[0] ? lineBreak.lastIndex : Infinity;
      }
      const repair: YYRepair[] = rejectedTo ? [{ kind: 'delete', token: text.slice(from, rejectedTo) }] : [];
      for (const { kind, symbol } of steps) if (kind !== 'shift') repair.push({ kind, token: symbolNames[symbol] });
      const error: YYRecoveredError = {
        message: visible(wordingOf(mistake, text)),
        from,
        to,
        line,
        column: from - lineStart + 1,
        expected: expected.map((symbol) => symbolNames[symbol]),
        repair,
      };
      if (fallback) error.fallback = true;
      return error;
    });
}
