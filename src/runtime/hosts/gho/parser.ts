import { symbolNames } from '../../core/data';
import { END_TOKEN, ERROR_TOKEN, NO_SYMBOL } from '../../core/format';
import { defaultReduction, isToken, leftSides, lengths, rowHeads, symbolsIn } from '../../core/table';
import type { Value } from '../../core/types';
import { symbolDescriptions } from '../../services/data';
import type { ErrorHash, ParserObject } from '../../services/types';
import { parserOptions } from '../data';
import { uses } from '../features';
import { parserMethods, trace } from '../parser';
import type { Code } from '../types';
import { tabulate, withViews } from '../views';
import { JisonParserError } from './error-classes';
import { constructParseErrorInfo, reportLikeGho } from './errors';
import { yyMergeLocationInfo } from './locations';
import { ghoRecoveryPoint } from './recovery';
import type { GhoRun } from './run';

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

function originalQuoteName(name: string): string {
  return `"${name}"`;
}

/** What jison-gho's parsers have beyond jison's, or in place of it. `_run` is the parse under way. */
const ghoParserMembers: ThisType<ParserObject & { _run: GhoRun }> & Record<string, unknown> = {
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
    const symbols = symbolsIn(state).filter((symbol) => symbol !== ERROR_TOKEN);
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
      return this._run.recovery.lastError || null;
    },
    yyRecovering(this: ParserObject) {
      return this._run.recovery.quietFor;
    },
    yyErrOk(this: ParserObject) {
      this._run.recovery.quietFor = 0;
    },
    yyClearIn(this: ParserObject) {
      const run: GhoRun = this._run;
      if (run.symbol === ERROR_TOKEN)
        Object.assign(run, { symbol: NO_SYMBOL, yytext: null, yyleng: 0, yyloc: undefined });
      run.recovery.deferred = NO_SYMBOL;
      if (!run.symbol) run.host.isInserted = false;
    },
    yyError(this: ParserObject, message: string, ...extra: unknown[]) {
      const run: GhoRun = this._run;
      const expected = this.collect_expected_token_set(run.states[run.top]);
      const recoverable = !!this.options.parserErrorsAreRecoverable && ghoRecoveryPoint(run) >= 0;
      const hash = this.constructParseErrorInfo(message, null, expected, recoverable);
      if (extra.length) hash.extra_error_attributes = extra;
      return reportLikeGho(run, hash);
    },
  }),
};

const ghoViews = {
  terminals_: () => tabulate(symbolNames, (id) => isToken(id) && (id > END_TOKEN ? symbolNames[id] : 'EOF')),
  productions_: () => Array.from(leftSides, (left, id) => [left, lengths[id]]).slice(1),
  defaultActions: () => tabulate(rowHeads, defaultReduction),
};

/** The prototype of a grammar's parsers. */
export function createGhoParser(code: Code): ParserObject {
  const members = {
    yy: {},
    trace,
    ...parserMethods(code),
    performAction: code.actionFunctions[0],
    ...ghoParserMembers,
  };
  return withViews(members, ghoViews);
}
