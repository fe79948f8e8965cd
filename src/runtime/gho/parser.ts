import { parameterNames, parserOptions, symbolDescriptions, symbolNames } from '../data';
import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { type Actions, drive } from '../parser/loop';
import { type Run, startRun } from '../parser/run';
import { cellAt, isAction, symbolsIn } from '../parser/table';
import type { ErrorHash, ParserObject, Value } from '../types';
import { JisonParserError } from './error-classes';
import { constructParseErrorInfo, failLikeGho, reportLikeGho } from './errors';
import { yyMergeLocationInfo } from './locations';
import { ghoRecoveryPoint } from './recovery';

function originalParseError(
  this: ParserObject,
  message: string,
  hash: ErrorHash,
  ErrorClass = this.JisonParserError,
): void {
  // A lexer calls this as its own method, and has no `trace`.
  if (this.trace) this.trace(message);
  if (!hash.recoverable) throw new ErrorClass(message, hash);
}

const NO_STACK: never[] = [];

function originalQuoteName(name: string): string {
  return `"${name}"`;
}

/** Runs the parse between its hooks. An exception goes to the error handler, unless that is where it comes from. */
function driveWithHooks(run: Run, actions: Actions[]): Value {
  const { parser, lexer, yy } = run;
  let result: Value = false;
  try {
    if (parser.pre_parse) parser.pre_parse(yy);
    if (yy.pre_parse) yy.pre_parse.call(parser, yy);
    result = drive(run, actions);
    if (result === undefined) result = true;
  } catch (exception) {
    if (uses.noTryCatch) {
      throw exception;
    } else {
      const { JisonParserError: ParserError } = parser;
      const isReported =
        exception instanceof ParserError || exception instanceof (lexer.JisonLexerError || ParserError);
      if (isReported || run.handling) throw exception;
      result = failLikeGho(
        run,
        parser.constructParseErrorInfo('Parsing aborted due to exception.', exception, null, false),
      );
    }
  } finally {
    if (!uses.noTryCatch) result = parser.cleanupAfterParse(result, true);
  }
  return uses.noTryCatch ? parser.cleanupAfterParse(result, true) : result;
}

/** `parse` as jison-gho has it, with one lexer object from parse to parse. */
export function parseLikeGho(parser: ParserObject, actions: Actions[], input: Value, parameters: Value[]): Value {
  if (!uses.lexer && !parser.lexer) throw new Error('This parser has no lexer: assign one to parser.lexer.');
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
  // Once a collection finds a literal's objects on the parser, V8 allocates them in the old generation, at half the
  // speed. It does not track copies.
  const run = { ...startRun(parser, lexer, yy, input) };
  if (uses.parameters) run.parameters = parameters;
  if (uses.editor && !outer && parser._prepare) parser._prepare(run);
  run.isFast = !!run.lexer.canIUse && run.lexer.canIUse().fastLex;
  parser._run = run;
  parser.quoteName = yy.quoteName || parser.originalQuoteName;
  parser.parseError = function (message, hash, ErrorClass = parser.JisonParserError) {
    run.handling = true;
    const outcome = (yy.parseError || parser.originalParseError).call(this, message, hash, ErrorClass);
    run.handling = false;
    return outcome;
  };
  try {
    return driveWithHooks(run, actions);
  } finally {
    // A collection that has seen the run on the parser would take all that its stacks hold for long-lived.
    run.values = run.states = run.locations = NO_STACK;
    parser._run = outer;
    parser.quoteName = quoteName;
    parser.parseError = parseError;
  }
}

/** What jison-gho's parsers have beyond jison's, or in place of it. `_run` is the parse under way. */
export const ghoParserMembers: ThisType<ParserObject & { _run: Run }> & Record<string, unknown> = {
  TERROR: ERROR_TOKEN,
  EOF: END_TOKEN,
  JisonParserError,
  options: parserOptions,
  ...(uses.descriptions && { terminal_descriptions_: symbolDescriptions }),
  parseError: originalParseError,
  originalParseError,
  quoteName: originalQuoteName,
  originalQuoteName,
  constructParseErrorInfo,
  getSymbolName(symbol: Value) {
    return symbol === END_TOKEN ? 'EOF' : (typeof symbol === 'number' && symbolNames[symbol]) || null;
  },
  describeSymbol(symbol: Value) {
    if (symbol === END_TOKEN) return 'end of input';
    const name = this.getSymbolName(symbol);
    return name && (Object(this.terminal_descriptions_)[symbol] || this.quoteName(name));
  },
  collect_expected_token_set(state: number, asIds?: boolean) {
    const symbols = symbolsIn(state).filter((symbol) => symbol !== ERROR_TOKEN && isAction(cellAt(state, symbol)));
    return asIds ? symbols : [...new Set(symbols.map((symbol) => this.describeSymbol(symbol)))];
  },
  cleanupAfterParse(result: Value, runHooks: boolean) {
    if (!this._run) return result;
    const { yy, lexer } = this._run;
    for (const { post_parse } of runHooks ? [yy, this] : []) {
      const outcome = post_parse
        ? post_parse.call(this, yy, result, this.constructParseErrorInfo(null, null, null, false))
        : undefined;
      if (outcome !== undefined) result = outcome;
    }
    if (lexer.cleanupAfterLex) lexer.cleanupAfterLex();
    // A grammar may return `yy`, which is then free of cycles.
    yy.lexer = yy.parser = undefined;
    return result;
  },
  yyGetSharedState() {
    return Object(this._run).yy;
  },
  ...(uses.locations && { yyMergeLocationInfo }),
  ...(uses.recovery && {
    yyGetErrorInfoTrack(this: ParserObject) {
      return this._run.lastError || null;
    },
    yyRecovering(this: ParserObject) {
      return this._run.recovering;
    },
    yyErrOk(this: ParserObject) {
      this._run.recovering = 0;
    },
    yyClearIn(this: ParserObject) {
      const run: Run = this._run;
      if (run.symbol === ERROR_TOKEN) Object.assign(run, { symbol: 0, yytext: null, yyleng: 0, yyloc: undefined });
      run.deferred = 0;
      if (!run.symbol) run.isInserted = false;
    },
    yyError(this: ParserObject, message: string, ...extra: unknown[]) {
      const run: Run = this._run;
      const expected = this.collect_expected_token_set(run.states[run.top]);
      const recoverable = !!this.options.parserErrorsAreRecoverable && ghoRecoveryPoint(run) >= 0;
      const hash = this.constructParseErrorInfo(message, null, expected, recoverable);
      if (extra.length) hash.extra_error_attributes = extra;
      return reportLikeGho(run, hash);
    },
  }),
};
