import { parameterNames, parserOptions, symbolDescriptions, symbolNames } from '../data';
import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { ruleLocation, spanning } from '../parser/locations';
import { type Actions, drive } from '../parser/loop';
import { type Run, startRun } from '../parser/run';
import { cellAt, isAction, symbolOnStack, symbolsIn } from '../parser/table';
import type { ErrorHash, Location, ParserObject, Value } from '../types';
import { JisonParserError } from './error-classes';
import { ghoRecoveryPoint, reportLikeGho } from './recovery';

function originalParseError(this: ParserObject, message: string, hash: ErrorHash, ErrorClass = JisonParserError): void {
  // A lexer calls this as its own method, and has no `trace`.
  this.trace?.(message);
  if (!hash.recoverable) throw new ErrorClass(message, hash);
}

function originalQuoteName(name: string): string {
  return `"${name}"`;
}

/** `parse` as jison-gho has it: with hooks, with one lexer object from parse to parse, and with exceptions wrapped. */
export function parseLikeGho(parser: ParserObject, actions: Actions[], input: Value, parameters: Value[]): Value {
  const { _run: outer, parseError, quoteName } = parser;
  // A parse within a parse gets a lexer of its own.
  const lexer = (!outer && parser.__lexer__) || Object.create(parser.lexer);
  if (!outer) parser.__lexer__ = lexer;
  const yy = Object.assign({}, parser.yy);
  if (uses.parameters) {
    parameterNames.forEach((name, index) => {
      if (parameters[index] !== undefined) yy[name] = parameters[index];
    });
  }
  const run = startRun(parser, lexer, yy, input);
  if (uses.parameters) run.parameters = parameters;
  if (uses.editor && !outer) parser._prepare?.(run);
  const handler = yy.parseError || parser.originalParseError;
  // What a handler throws is its verdict, and is not handed back to it.
  let inHandler = false;
  parser._run = run;
  parser.quoteName = yy.quoteName || parser.originalQuoteName;
  parser.parseError = function (message, hash, ErrorClass = JisonParserError) {
    inHandler = true;
    const outcome = handler.call(this, message, hash, ErrorClass);
    inHandler = false;
    return outcome;
  };
  let result: Value = false;
  try {
    parser.pre_parse?.(yy);
    yy.pre_parse?.call(parser, yy);
    result = drive(run, actions);
    if (result === undefined) result = true;
  } catch (exception) {
    if (inHandler || parserOptions.noTryCatch || /^Jison(Pars|Lex)erError$/.test((exception as Error)?.name)) {
      throw exception;
    }
    const hash = parser.constructParseErrorInfo('Parsing aborted due to exception.', exception, null, false);
    const outcome = reportLikeGho(run, hash);
    if (outcome !== undefined) result = outcome;
  } finally {
    try {
      result = parser.cleanupAfterParse(result, true);
    } finally {
      parser._run = outer;
      parser.parseError = parseError;
      parser.quoteName = quoteName;
    }
  }
  return result;
}

/** What jison-gho's parsers have beyond jison's, or in place of it. `_run` is the parse under way. */
export const ghoParserMembers: ThisType<ParserObject & { _run: Run }> & Record<string, unknown> = {
  TERROR: ERROR_TOKEN,
  EOF: END_TOKEN,
  JisonParserError,
  options: parserOptions,
  terminal_descriptions_: symbolDescriptions,
  parseError: originalParseError,
  originalParseError,
  quoteName: originalQuoteName,
  originalQuoteName,
  getSymbolName(symbol: Value) {
    return (typeof symbol === 'number' && symbolNames[symbol]) || null;
  },
  describeSymbol(symbol: Value) {
    const name = this.getSymbolName(symbol);
    return symbol === END_TOKEN ? 'end of input' : name && (symbolDescriptions[symbol] || this.quoteName(name));
  },
  collect_expected_token_set(state: number, asIds?: boolean) {
    const symbols = symbolsIn(state).filter((symbol) => symbol !== ERROR_TOKEN && isAction(cellAt(state, symbol)));
    return asIds ? symbols : [...new Set(symbols.map((symbol) => this.describeSymbol(symbol)))];
  },
  constructParseErrorInfo(errStr: string, exception: unknown, expected: string[], recoverable: boolean) {
    const { lexer, yy, states, values, locations, top, symbol, token } = this._run;
    const token_id = symbol && token;
    const state_stack = states.slice(0, top + 1);
    return {
      errStr,
      exception,
      text: lexer.match,
      value: lexer.yytext,
      token: (token_id && this.describeSymbol(token_id)) || token_id,
      token_id,
      line: lexer.yylineno,
      ...(uses.locations && { loc: { ...lexer.yylloc }, location_stack: locations.slice(0, top + 1) }),
      expected,
      recoverable,
      state: states[top],
      action: exception ? 2 : 0,
      new_state: states[top],
      get symbol_stack() {
        return state_stack.map((_, index) => symbolOnStack(state_stack, index));
      },
      state_stack,
      value_stack: values.slice(0, top + 1),
      stack_pointer: top + 1,
      yy,
      lexer,
      parser: this,
      destroy() {},
    };
  },
  cleanupAfterParse(result: Value, runHooks: boolean) {
    const { yy, lexer } = this._run || {};
    for (const hook of runHooks ? [yy?.post_parse, this.post_parse] : []) {
      const replacement = hook?.call(this, yy, result, this.constructParseErrorInfo(null, null, null, false));
      if (replacement !== undefined) result = replacement;
    }
    lexer?.cleanupAfterLex?.();
    return result;
  },
  yyGetSharedState() {
    return this._run.yy;
  },
  ...(uses.locations && {
    yyMergeLocationInfo(
      this: ParserObject,
      from?: number,
      to?: number,
      first?: Location,
      last?: Location,
      here?: boolean,
    ) {
      const { locations, top } = this._run;
      const onStack = from == null ? undefined : ruleLocation(locations, from, to || from, true);
      const end = last || (to == null ? undefined : locations[to]) || onStack || first;
      const start = first || onStack;
      const before = !start && !here && ruleLocation(locations, 0, top, true);
      if (!before) return end && spanning(start || end, end, !!end.range);
      // What has no start of its own starts where the entries before it end.
      const { last_line, last_column, range } = before as Required<Location>;
      const point = { ...before, first_line: last_line, first_column: last_column, range: [range[1], range[1]] };
      return spanning(point as Location, end || before, true);
    },
  }),
  ...(uses.recovery && {
    yyRecovering(this: ParserObject) {
      return this._run.recovering;
    },
    yyErrOk(this: ParserObject) {
      this._run.recovering = 0;
    },
    yyClearIn(this: ParserObject) {
      if (this._run.symbol === ERROR_TOKEN) this._run.symbol = 0;
      this._run.deferred = 0;
    },
    yyError(this: ParserObject, message: string, ...extra: unknown[]) {
      const run: Run = this._run;
      const recoverable = !!parserOptions.parserErrorsAreRecoverable && ghoRecoveryPoint(run) >= 0;
      const expected = this.collect_expected_token_set(run.states[run.top]);
      const hash = this.constructParseErrorInfo(message, null, expected, recoverable);
      if (extra.length) hash.extra_error_attributes = extra;
      return reportLikeGho(run, hash);
    },
  }),
};
