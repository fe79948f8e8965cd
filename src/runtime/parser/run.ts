import { ROW_WIDTH } from '../data';
import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import type { Cursor } from '../lexer/cursor';
import { lex, next, setInput } from '../lexer/lexer';
import { hold } from '../lexer/positions';
import { isWorthSkimming, skim } from '../lexer/skim';
import type { ErrorHash, Location, ParserObject, SharedState, TokenSource, Value } from '../types';
import type { Visit } from './repetition';
import { symbolIds, symbolKinds } from './table';
import { traceToken } from './trace';

/** All the state of one call to `parse`. */
export interface Run {
  parser: ParserObject;
  yy: SharedState;
  lexer: TokenSource;
  /** The lexer's cursor, if it is this module's lexer. Any other is read through its fields. */
  cursor: Cursor | undefined;
  states: number[];
  values: Value[];
  locations: Location[];
  /** The parse loop has its own copies of these two, and writes them here before anything reads them. */
  top: number;
  /** The lookahead's column in the table, or 0 if it has not been read. */
  symbol: number;
  /** The lookahead's id, or its name if the grammar does not know it. */
  token: Value;
  /** The place of the token before the lookahead, where there is no cursor to hold it. */
  heldLocation?: Location;
  heldLine?: number;

  /** Tokens are read through `skim` where it can. */
  skims?: boolean;
  parameters?: Value[];
  tokenStack?: Value[];
  /** Of the last token shifted. */
  yytext?: Value;
  yyleng?: number;
  yylineno?: number;
  yyloc?: Location;
  /** How many more tokens must be shifted before errors are reported again. */
  recovering?: number;
  /** The lookahead that `error` stands in front of. */
  deferred?: number;
  lastError?: ErrorHash;
  errorCount?: number;
  /** The location of the first symbol that `error` takes the place of. */
  errorStart?: Location;
  /** How many tokens have been read besides the end, and had been at the last report; how many taken at the last error. */
  tokenCount?: number;
  reportedAt?: number;
  failedAt?: number;
  /** The entries that recovery has gone back to since a token was taken. */
  recoveries?: Visit[];
  /** The lookahead that the parser has had since the first of these visits. */
  watched?: string;
  visits?: Visit[];
  /** The lowest entry that recovery at the end of input has gone back to. */
  recoveredAt?: number;
  /** For each reduction since the last shift, up to `trailLength`: the top, the index written, and its old state. */
  trail?: number[];
  trailLength?: number;
  /** jison-gho's: whether to read by `fastLex`, and whether a call of the error handler has not returned. */
  isFast?: boolean;
  handling?: boolean;
  /** The latest hash of any kind, and whether the lookahead is an `error` that recovery put in. */
  lastHash?: ErrorHash;
  isInserted?: boolean;
  /** The value of the latest reduction. */
  lastValue?: Value;
  /** Set by `recover`: returns true if it has dealt with an error by lowering `top` and clearing `symbol`. */
  unwind?: () => boolean;
}

/** Points `lexer` at the input and sets up the stacks. */
export function startRun(parser: ParserObject, lexer: TokenSource, yy: SharedState, input: Value): Run {
  if (!uses.gho) lexer.setInput(input, yy);
  yy.lexer = lexer;
  yy.parser = parser;
  if (uses.gho) lexer.setInput(input, yy);
  const cursor = uses.lexer && lexer.setInput === setInput ? lexer._cursor : undefined;
  if (!cursor && !lexer.yylloc) lexer.yylloc = {};
  return {
    parser,
    yy,
    lexer,
    cursor,
    states: [0],
    values: [null],
    locations: uses.locations ? [lexer.yylloc] : [],
    top: 0,
    symbol: 0,
    token: 0,
    ...(!uses.gho && !uses.preciseErrors && !uses.holding && { heldLocation: undefined, heldLine: 0 }),
    ...(uses.skimming && { skims: !!cursor && lexer.lex === lex && lexer.next === next && isWorthSkimming(cursor) }),
    ...(uses.tokenStack && { tokenStack: [] }),
    ...(uses.parameters && { parameters: undefined }),
    ...(uses.shiftedText && { yytext: '' }),
    ...(uses.shiftedLength && { yyleng: 0 }),
    ...(uses.shiftedPlace && { yylineno: 0, yyloc: lexer.yylloc }),
    ...(uses.recovery && { recovering: 0, deferred: 0 }),
    ...(uses.recovery && uses.yaccRecovery && { errorCount: 0 }),
    ...((uses.cycles || (uses.recovery && uses.yaccRecovery)) && { tokenCount: 0 }),
    ...(uses.gho && { isFast: false }),
    ...(uses.lastValue && { lastValue: true }),
    ...(uses.preciseErrors && { trail: [], trailLength: 0 }),
  };
}

/** Reads the next token and returns its column in the table. */
export function readSymbol(run: Run): number {
  const { lexer } = run;
  if (!uses.gho && !uses.preciseErrors) {
    if (uses.holding && run.cursor !== undefined) {
      hold(run.cursor);
    } else {
      run.heldLocation = lexer.yylloc;
      run.heldLine = lexer.yylineno;
    }
  }
  if (uses.skimming && run.skims === true && run.cursor !== undefined) {
    const symbol = skim(run.cursor);
    if (uses.cycles || (uses.recovery && uses.yaccRecovery)) (run.tokenCount as number) += symbol > END_TOKEN ? 1 : 0;
    if (symbol > 0) return (run.token = symbol);
  }
  let token =
    (uses.tokenStack && (run.tokenStack as Value[]).pop()) ||
    (uses.gho && run.isFast ? lexer.fastLex() : lexer.lex()) ||
    END_TOKEN;
  if (uses.tokenStack && Array.isArray(token)) {
    run.tokenStack = token;
    token = token.pop();
  }
  if (typeof token !== 'number') token = symbolIds[token] || token;
  run.token = token;
  if ((uses.cycles || (uses.recovery && uses.yaccRecovery)) && token !== END_TOKEN) (run.tokenCount as number)++;
  if (uses.trace) traceToken(run);
  if (uses.yaccRecovery && (token === ERROR_TOKEN || typeof token !== 'number')) return ROW_WIDTH - 1;
  // As in jison, a string of digits that names no token is an id.
  return token > 0 && symbolKinds[token] > 0 ? +token : ROW_WIDTH - 1;
}

/** Makes the lexer's token the one that actions see as `yytext` and its like. */
export function noteShifted(run: Run): void {
  if (uses.shiftedText) run.yytext = run.lexer.yytext;
  if (uses.shiftedLength) run.yyleng = run.lexer.yyleng;
  if (uses.shiftedPlace) {
    run.yylineno = run.lexer.yylineno;
    run.yyloc = run.lexer.yylloc;
  }
}
