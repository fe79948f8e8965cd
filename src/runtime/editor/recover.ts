import type { YYRecovery } from '../api';
import { spellings } from '../data';
import { uses } from '../features';
import { parseLikeGho } from '../gho/parser';
import { type Actions, drive } from '../parser/loop';
import { beginParse } from '../parser/parser';
import type { Run } from '../parser/run';
import type { ErrorHash, Location, ParserObject, TokenSource, Value } from '../types';
import { describeMistakes, type Mistake, noteProblem } from './mistakes';
import { backOut, createRepairer, nextRepaired, takeToken } from './repairing';
import { stackOf } from './stacks';
import { createReader, type InputToken, type Reader, readToken } from './tokens';

/** A token that no grammar has. It makes the parse loop stop, so that the stack can be cut back. */
const DEAD_END = -2;

type TokenFields = NonNullable<InputToken['fields']>;

/** A parser like `parser` whose error handler is `handler`. The host's handlers are neither called nor changed. */
export function withHandler(parser: ParserObject, handler: (message: string, hash: ErrorHash) => void): ParserObject {
  return Object.assign(Object.create(parser), {
    yy: { ...parser.yy, parseError: handler },
    ...(uses.gho && { __lexer__: undefined, _run: undefined }),
  });
}

function readWithFields(reader: Reader): InputToken {
  const token = readToken(reader);
  const { yytext, yyleng, yylineno, yylloc, match } = reader.lexer;
  // Another lexer may have one location object for all its tokens.
  token.fields = { yytext, yyleng, yylineno, yylloc: reader.ownLexer ? yylloc : { ...yylloc }, match };
  return token;
}

/** An inserted token has its spelling as its text, and takes no room at the end of the token before it. */
function insertedFields(symbol: number, { yylineno, yylloc: before }: TokenSource): TokenFields {
  const yytext = spellings[symbol] || '';
  const yylloc: Location = { ...before, first_line: before.last_line, first_column: before.last_column };
  if (before.range) yylloc.range = [before.range[1], before.range[1]];
  return { yytext, yyleng: yytext.length, yylineno, yylloc, match: yytext };
}

/** Puts a lexer that gives repaired tokens in place of the run's. `yy.lexer` stays the real one. */
function repairInput(run: Run, reader: Reader): void {
  const repairer = createRepairer(reader, () => readWithFields(reader));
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
      const yields = uses.recovery && run.recovering === 3;
      if (uses.recovery && yields) repairer.plan = [];
      const token = yields ? takeToken(repairer) : nextRepaired(repairer, stackOf(run.states, run.top));
      if (!token) return DEAD_END;
      const fields = token.fields || insertedFields(token.symbol, source);
      source.yytext = fields.yytext;
      source.yyleng = fields.yyleng;
      source.yylineno = fields.yylineno;
      source.yylloc = fields.yylloc;
      source.match = fields.match;
      return token.symbol;
    },
  };
  run.unwind = () => {
    const part = run.token === DEAD_END && backOut(repairer, stackOf(run.states, run.top));
    if (part) Object.assign(run, { top: part.depth, symbol: 0 });
    else if (run.token === DEAD_END) throw new Error('The parser accepts no input.');
    return !!part;
  };
  run.lexer = source;
  run.cursor = undefined;
}

/** An invented token may be more than an action can cope with. After an error, one that throws just ends there. */
function forgiving(part: Actions, mistakes: Mistake[]): Actions {
  return function (...context) {
    try {
      return part.apply(this, context);
    } catch (exception) {
      if (!mistakes.length) throw exception;
    }
  };
}

/** Parses with the ordinary loop, from tokens that are repaired before the parser sees them. */
export function recoverWith(
  parser: ParserObject,
  actions: Actions[],
  text: Value,
  parameters: Value[],
): YYRecovery<Value> {
  const mistakes: Mistake[] = [];
  let reader: Reader | undefined;
  const quiet = withHandler(parser, (message, hash) => {
    if (uses.gho && hash?.exception) throw hash.exception;
    // What another lexer rejects is noted when it throws.
    if (!reader || (!reader.ownLexer && hash?.token === null)) throw new Error(message);
    const { ownLexer, from, to, lexer } = reader;
    const [start, end] = hash?.loc?.range || [from, ownLexer ? Math.max(from, lexer.offset) : to];
    noteProblem(mistakes, message, start, end);
  });
  const prepare = (run: Run) => {
    reader = createReader(run.lexer, text, mistakes);
    repairInput(run, reader);
    return run;
  };
  const parts = actions.map((part) => forgiving(part, mistakes));
  let value: Value;
  try {
    if (uses.gho) value = parseLikeGho(Object.assign(quiet, { _prepare: prepare }), parts, text, parameters);
    else value = drive(prepare(beginParse(quiet, text, parameters)), parts);
  } catch (exception) {
    if (!mistakes.length) throw exception;
  }
  return { value, errors: describeMistakes(mistakes, reader?.text || '') };
}
