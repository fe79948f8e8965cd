import { ERROR_TOKEN } from '../../core/format';
import { defaultReduction, rowHeads, symbolOnStack } from '../../core/table';
import type { Value } from '../../core/types';
import { describePrecisely } from '../../services/precise-errors';
import type { ErrorHash, ParserObject } from '../../services/types';
import { uses } from '../features';
import { jisonCell } from '../views';
import { copyOfLexerLocation, locationStack } from './locations';
import type { GhoRun } from './run';

export function stateStack(run: GhoRun): number[] {
  return run.states.slice(0, run.top + 1);
}

function symbolsOf(states: number[]): number[] {
  return states.map((_, index) => symbolOnStack(states, index));
}

export function symbolStack(run: GhoRun): number[] {
  return symbolsOf(stateStack(run));
}

/** The lookahead's id, its name if the grammar does not know it, or 0 if it has not been read. */
function lookaheadOf({ symbol, token }: GhoRun): Value {
  return symbol > ERROR_TOKEN ? token : symbol;
}

export function constructParseErrorInfo(
  this: ParserObject,
  errStr: string,
  exception: unknown,
  expected: string[],
  recoverable: boolean,
): ErrorHash {
  const run: GhoRun = this._run;
  const { lexer, top, symbol } = run;
  const token = lookaheadOf(run);
  const state = run.states[top];
  const states = stateStack(run);
  const step: Value = defaultReduction(state)
    ? [2, defaultReduction(state)]
    : (symbol && jisonCell(state, symbol)) || [0, rowHeads.length];
  const hash = {
    errStr,
    exception,
    text: lexer.match,
    value: lexer.yytext,
    token: this.describeSymbol(token) || token,
    token_id: token,
    line: lexer.yylineno,
    ...(uses.locations && {
      loc: copyOfLexerLocation(lexer),
      location_stack: locationStack(run),
    }),
    expected,
    recoverable,
    state,
    action: step[0],
    new_state: step[1],
    get symbol_stack() {
      return symbolsOf(states);
    },
    state_stack: states,
    value_stack: run.values.slice(0, top + 1),
    stack_pointer: top + 1,
    yy: run.yy,
    lexer,
    parser: this,
    destroy() {},
  };
  if (uses.recovery) run.host.lastHash = hash;
  return hash;
}

/** The hash of a syntax error at the lookahead. */
export function describeLikeGho(run: GhoRun, heading: string, cause: string, recoverable: boolean): ErrorHash {
  const { parser, lexer } = run;
  if (uses.preciseErrors) {
    const [message, hash] = describePrecisely(run);
    return Object.assign(parser.constructParseErrorInfo(message, null, null, recoverable), hash);
  } else {
    const token = lookaheadOf(run);
    const expected = parser.collect_expected_token_set(run.states[run.top]);
    const line = typeof lexer.yylineno === 'number' ? ` on line ${lexer.yylineno + 1}` : '';
    const position = lexer.showPosition ? `\n${lexer.showPosition(69, 10)}\n` : '';
    const problem = expected.length ? `Expecting ${expected.join(', ')}, got unexpected` : 'Unexpected';
    const message = `${heading}${line}${cause}${position}${problem} ${parser.describeSymbol(token) || token}`;
    return parser.constructParseErrorInfo(message, null, expected, recoverable);
  }
}

export function reportLikeGho({ parser }: GhoRun, hash: ErrorHash): Value {
  return parser.parseError(hash.errStr, hash, parser.JisonParserError);
}

/** Reports an error that ends the parse, and gives its result: what the handler returns, or else false. */
export function failLikeGho(run: GhoRun, hash: ErrorHash): Value {
  const outcome = reportLikeGho(run, hash);
  return outcome === undefined ? false : outcome;
}
