import type { Problem, Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import type { LexerSpec } from '../syntax/lex/spec';

/** What the checks of a grammar look at. */
export interface GrammarInput {
  grammar: Grammar;
  lexer?: LexerSpec;
  dialect: Dialect;
  /** The output is an ES module, so the code will run in strict mode, whatever the dialect says. */
  strict?: boolean;
  /** The code is TypeScript, whatever the grammar's options say. */
  typescript?: boolean;
}

const SHOWN_IN_FULL = 10;
const NAMED_IN_NOTE = 40;

/** The grammar's and the lexer's code outside actions. */
export function blocksOf({ grammar, lexer }: GrammarInput): Code[] {
  const { imports, init, prologue, epilogue, actionPrelude } = grammar;
  const ofLexer = lexer ? [lexer.prologue, lexer.epilogue, lexer.actionPrelude] : [];
  return [imports, init, prologue, epilogue, actionPrelude, ...ofLexer].flat();
}

export function listOf(names: string[]): string {
  const more = names.length - NAMED_IN_NOTE;
  return names.slice(0, NAMED_IN_NOTE).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Reports a problem for each of the first few items and only names the others, so that no check drowns the rest. */
export function reportEach<Item extends { name: string }>(
  items: Item[],
  describe: (item: Item) => Problem,
  report: Report,
): void {
  const problems = items.slice(0, SHOWN_IN_FULL).map(describe);
  const others = items.slice(SHOWN_IN_FULL).map(({ name }) => name);
  const last = problems[problems.length - 1];
  if (others.length > 0) last.notes = [...(last.notes ?? []), `The same goes for ${listOf(others)}.`];
  for (const problem of problems) report(problem);
}
