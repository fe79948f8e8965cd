// `recover` runs the ordinary parse loop, on tokens that are repaired before the parser sees them.
import { NO_SYMBOL } from '../../core/format';
import type { Location, SharedState, Value } from '../../core/types';
import { spellings } from '../data';
import { uses } from '../features';
import { QUIET_TOKENS, type RecoveringRun } from '../recovery';
import { stackOf } from '../stacks';
import type { TokenSource } from '../types';
import { noteProblem } from './mistakes';
import { backOut, createRepairer, nextRepaired, type Repairer, takeUnrepaired } from './repairing';
import { readToken } from './tokens';
import type { InputToken, Reader } from './types';

/** A token that no grammar has. It makes the parse loop stop, so that the stack can be cut back. */
const DEAD_END = -2;

type TokenFields = NonNullable<InputToken['fields']>;

/** By token, the code of `%missing`, or a function for the empty value of the token's type. */
export type MissingValues = Record<number, ((yytext: string, yy: SharedState) => Value) | undefined>;

export interface RepairingRun extends RecoveringRun {
  /** Only the run of `recover` has one. */
  repairer: Repairer | undefined;
}

function readWithFields(reader: Reader): InputToken {
  const token = readToken(reader);
  const { yytext, yyleng, yylineno, yylloc, match } = reader.lexer;
  // Another lexer may have one location object for all its tokens.
  token.fields = { yytext, yyleng, yylineno, yylloc: reader.ownLexer ? yylloc : { ...yylloc }, match };
  return token;
}

/** An inserted token lies at the end of the token before it. Its text is its spelling, or empty if `%insert` gave it. */
function insertedFields({ symbol, supplied }: InputToken, { yylineno, yylloc: before }: TokenSource): TokenFields {
  const yytext = (!supplied && spellings[symbol]) || '';
  const yylloc: Location = { ...before, first_line: before.last_line, first_column: before.last_column };
  if (before.range) yylloc.range = [before.range[1], before.range[1]];
  return { yytext, yyleng: yytext.length, yylineno, yylloc, match: yytext };
}

/** Puts a lexer that gives repaired tokens in place of the run's. `yy.lexer` stays the real one. */
export function repairInput(run: RepairingRun, reader: Reader, missingValues: MissingValues): void {
  reader.read = () => readWithFields(reader);
  const repairer = createRepairer(reader);
  const { options, yylloc, yylineno } = reader.lexer;
  const source: TokenSource = {
    options,
    yytext: '',
    yyleng: 0,
    yylineno,
    yylloc,
    match: '',
    setInput() {},
    lex() {
      // An action that raises an error hands over to the grammar's `error` rules, which choose what to drop.
      const yields = uses.recovery && run.recovery.quietFor === QUIET_TOKENS;
      const stack = stackOf(run.states, run.top);
      const token = yields ? takeUnrepaired(repairer, stack) : nextRepaired(repairer, stack);
      if (!token) return DEAD_END;
      const fields = token.fields || insertedFields(token, source);
      const missingValue = token.inserted && missingValues[token.symbol];
      source.yytext = missingValue ? missingValue(fields.yytext, run.yy) : fields.yytext;
      source.yyleng = fields.yyleng;
      source.yylineno = fields.yylineno;
      source.yylloc = fields.yylloc;
      source.match = fields.match;
      if (uses.insertions) source.yyskipped = token.skipped;
      source.previous = source.token;
      source.token = token;
      return token.symbol;
    },
  };
  run.repairer = repairer;
  run.lexer = source;
  run.cursor = undefined;
}

/** Where the token is that an action has seen last. */
function lastSeen({ lexer, symbol }: RepairingRun, reader: Reader): number[] {
  const { progress, isLexing } = reader;
  const shifted: InputToken | undefined = symbol === NO_SYMBOL ? lexer.token : lexer.previous;
  const { from, to } = (!isLexing && shifted) || progress;
  return [from, isLexing && reader.ownLexer ? Math.max(from, reader.lexer.offset) : to];
}

/**
 * Notes an error that an action has reported. If a parser action objects to text that has just been repaired, it
 * objects to the repair's guess, and the mistake there is listed already.
 */
export function noteReported(run: RepairingRun, reader: Reader, message: string, range = lastSeen(run, reader)): void {
  const [from, to] = range;
  const { repairer } = run;
  const isAboutRepair = repairer?.current && to >= repairer.repairedFrom && from < repairer.current.to;
  if (reader.isLexing) noteProblem(reader.noted, message, from, to);
  else if (!isAboutRepair) noteProblem(reader.mistakes, message, from, to);
}

/** Cuts the stack back if the parser has stopped at a dead end, and says whether it had. */
export function leaveDeadEnd(run: RepairingRun): boolean {
  if (!run.repairer || run.token !== DEAD_END) return false;
  const part = backOut(run.repairer, stackOf(run.states, run.top));
  if (!part) throw new Error('The parser accepts no input.');
  run.top = part.depth;
  run.symbol = NO_SYMBOL;
  return true;
}

/** An action may fail on an inserted token's value. So once there has been an error, an exception only ends its action. */
export function forgiveAfterMistakes({ repairer }: RepairingRun, exception: unknown): void {
  if (!repairer?.reader.mistakes.length) throw exception;
}
