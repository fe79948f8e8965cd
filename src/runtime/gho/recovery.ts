import { parserOptions } from '../data';
import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { describePrecisely } from '../parser/precise-errors';
import { noteShifted, type Run, readSymbol } from '../parser/run';
import { cellAt, isAction } from '../parser/table';
import type { ErrorHash, Value } from '../types';
import { JisonParserError } from './error-classes';

/** The highest stack entry that has an action for `error`, or -1. At the end of input each is tried only once. */
export function ghoRecoveryPoint(run: Run): number {
  const atEnd = run.symbol === END_TOKEN;
  let top = atEnd ? Math.min(run.top, (run.recoveredAt ?? Infinity) - 1) : run.top;
  while (top >= 0 && !isAction(cellAt(run.states[top], ERROR_TOKEN))) top--;
  if (atEnd && top >= 0) run.recoveredAt = top;
  return top;
}

function describeLikeGho(run: Run, heading: string, cause: string, recoverable: boolean): ErrorHash {
  const { parser, lexer, token } = run;
  if (uses.preciseErrors) {
    const [message, hash] = describePrecisely(run);
    return Object.assign(parser.constructParseErrorInfo(message, null, null, recoverable), hash);
  } else {
    const expected = parser.collect_expected_token_set(run.states[run.top]);
    const line = typeof lexer.yylineno === 'number' ? ` on line ${lexer.yylineno + 1}` : '';
    const position = lexer.showPosition ? `\n${lexer.showPosition(69, 10)}\n` : '';
    const problem = expected.length ? `Expecting ${expected.join(', ')}, got unexpected` : 'Unexpected';
    const message = `${heading}${line}${cause}${position}${problem} ${parser.describeSymbol(token) || token}`;
    return parser.constructParseErrorInfo(message, null, expected, recoverable);
  }
}

export function reportLikeGho(run: Run, hash: ErrorHash): Value {
  return run.parser.parseError(hash.errStr, hash, JisonParserError);
}

/** jison-gho's handling of a syntax error: a handler's result ends the parse, and a silent failure gives false. */
export function handleLikeGho(run: Run): Value {
  const top = uses.recovery ? ghoRecoveryPoint(run) : -1;
  if (!run.recovering) {
    const hash = describeLikeGho(run, 'Parse error', ': ', top >= 0);
    run.lastError = hash;
    const outcome = reportLikeGho(run, hash);
    if (outcome !== undefined) return outcome;
    if (top < 0 || !hash.recoverable) return false;
  }
  if (uses.recovery) {
    if (top < 0) {
      const previous = run.lastError as ErrorHash;
      const cause = ` while starting to recover from another error -- previous error which resulted in this fatal result: ${previous.errStr}`;
      const hash = describeLikeGho(run, 'Parsing halted', cause, false);
      const outcome = reportLikeGho(run, Object.assign(hash, { extra_error_attributes: previous }));
      return outcome === undefined ? false : outcome;
    }
    const discardCount = parserOptions.errorRecoveryTokenDiscardCount as number;
    if (run.recovering === discardCount) {
      noteShifted(run);
      run.symbol = readSymbol(run);
    }
    run.top = top;
    run.deferred = run.symbol === ERROR_TOKEN ? 0 : run.symbol;
    run.symbol = ERROR_TOKEN;
    run.recovering = discardCount;
    if (uses.preciseErrors) run.trailLength = 0;
    return run;
  }
}
