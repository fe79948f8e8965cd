import { NO_SYMBOL } from '../core/format';
import { createLines } from '../core/lines';
import type { Edge, Result } from '../core/run';
import type { SharedState, Value } from '../core/types';
import { createInsertions } from '../services/insertion';
import { createRecovery } from '../services/recovery';
import { createSavedStack } from '../services/saved-stack';
import { stackOf } from '../services/stacks';
import type { ParserObject, TokenSource } from '../services/types';
import { uses } from './features';
import { setInput } from './lexer/input';
import { offers } from './offers';
import { copySharedState } from './shared-state';
import { slots } from './slots';
import type { Code, HostRun, LexerCursor } from './types';

/** Another lexer's tokens come with locations, so no index is ever looked up. */
const NO_LINES = createLines('', 0, 1, 0, 0);

/** Copying these takes less time than growing a stack step by step. Few inputs need more room. */
const ROOM_FOR_NUMBERS = Array.from({ length: 32 }, () => 0);
const ROOM_FOR_VALUES: Value[] = ROOM_FOR_NUMBERS.map(() => null);

function stackFrom<Entry>(bottom: Entry): Entry[] {
  const stack = ROOM_FOR_NUMBERS.slice() as Entry[];
  stack[0] = bottom;
  return stack;
}

/** Gives a lexer its input, and returns its cursor if it is this module's lexer. */
export function startLexer(lexer: TokenSource, yy: SharedState, input: Value): LexerCursor | undefined {
  lexer.setInput(input, yy);
  if (!offers.lex) {
    return lexer._cursor;
  } else {
    if (uses.lexer && lexer.setInput === setInput) return lexer._cursor;
    if (!lexer.yylloc) lexer.yylloc = {};
    return undefined;
  }
}

/** Sets up the stack, with `start` as its one state. */
export function createRun(
  parser: ParserObject,
  lexer: TokenSource,
  cursor: LexerCursor | undefined,
  yy: SharedState,
  { insertionTests }: Code,
  start: number,
  parameters: Value[],
): HostRun {
  const origin: Edge = uses.locations && (uses.eagerLocations || (offers.lex && !cursor)) ? lexer.yylloc : 0;
  const firsts = uses.locations ? (uses.eagerLocations ? [origin] : stackFrom(origin)) : undefined;
  return {
    states: stackFrom(start),
    values: ROOM_FOR_VALUES.slice(),
    top: 0,
    symbol: NO_SYMBOL,
    yy,
    parser,
    lexer,
    cursor,
    token: 0,
    ...((uses.actionFunctions || uses.locations) && { result: { $: undefined, _$: undefined } as Result }),
    ...(uses.locations && {
      firsts,
      lasts: uses.eagerLocations ? firsts : stackFrom(origin),
      lines: cursor ? cursor.lines : NO_LINES,
      hasRanges: slots.hasRanges(lexer),
    }),
    ...(uses.keptLocations && { locations: uses.eagerLocations ? firsts : [undefined] }),
    ...(uses.ruleLocations && {
      isLocated: false,
      made: { location: undefined, firstLine: 0, firstColumn: 0, lastLine: 0, lastColumn: 0, from: 0, to: 0 },
    }),
    ...(uses.parameters && { parameters }),
    ...(uses.tokenStack && { stackedTokens: [] }),
    ...(uses.tokenCount && { tokenCount: 0 }),
    ...(uses.shiftedText && { yytext: '' }),
    ...(uses.shiftedLength && { yyleng: 0 }),
    ...(uses.shiftedPlace && { yylineno: 0, yyloc: lexer.yylloc }),
    ...(uses.preciseErrors && { saved: createSavedStack(start) }),
    ...(uses.recovery && { recovery: createRecovery() }),
    ...(uses.insertions && { insertions: createInsertions(insertionTests) }),
    ...(uses.editor && { repairer: undefined }),
    host: undefined,
  } as unknown as HostRun;
}

/** Lets the lexer see a run that has not yet read a token. */
export function showToLexer<Run extends HostRun>(run: Run): Run {
  const { cursor } = run;
  if (uses.contextual && cursor) cursor.context = { state: run.states[0], stack: () => stackOf(run.states, run.top) };
  if (uses.tokenWords && offers.lex && cursor) cursor.run = run;
  return run;
}

/** Sets up a parse with a lexer and a `yy` of its own. */
export function beginRun(parser: ParserObject, code: Code, start: number, input: Value, parameters: Value[]): HostRun {
  const yy: SharedState = uses.parserObject || uses.editor ? copySharedState(parser.yy) : {};
  const lexer = Object.create(parser.lexer);
  const cursor = startLexer(lexer, yy, input);
  yy.lexer = lexer;
  if (uses.parserObject) yy.parser = parser;
  return showToLexer(createRun(parser, lexer, cursor, yy, code, start, parameters));
}
