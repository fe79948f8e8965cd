import { checkBacktracking } from './checks/backtracking';
import { checkConflicts } from './checks/conflicts';
import { checkDamaged } from './checks/damaged';
import { checkDeadRules } from './checks/dead-rules';
import { checkEmptyMatches } from './checks/empty-match';
import { checkForeignCode } from './checks/foreign-code';
import { checkGrammar } from './checks/grammar-checks';
import { checkHiddenRules } from './checks/hidden-rules';
import { checkUselessPrecedence } from './checks/useless-precedence';
import { type Diagnostic, type Problem, Refusal, type Report, toDiagnostic } from './diagnostics';
import type { Dialect, ParserType } from './dialect';
import { contextualRulesOf, withRulesApart } from './emit/contextual-rules';
import type { BuiltLexer } from './emit/lexer-body';
import type { BuiltParser } from './emit/parser-body';
import { buildExpanded } from './expansion';
import type { Grammar, Options } from './grammar/grammar';
import { type LoadedGrammar, loadGrammar } from './grammar/load';
import { buildScanner } from './lexer/build-scanner';
import type { CompileOptions, JsonGrammar } from './options';
import type { LexerSpec } from './syntax/lex/spec';

/** What the command line and jison's objects can ask beyond `compile`'s options. */
export interface BuildOptions extends CompileOptions {
  /** Read text as JSON, whatever its name. */
  json?: boolean;
  /** Grammar options, in camel case, that beat the grammar's own. */
  overrides?: Options;
  /** Grammar options that the grammar's own beat. */
  defaults?: Options;
  /** The diagnostics are all that is wanted: search for examples of conflicts in full, and pass over C code. */
  thorough?: boolean;
}

/** A grammar with its automata, ready to be written out. Its settings are all in `grammar.options`. */
export interface Build extends BuiltParser {
  type: ParserType;
}

const PARSER_TYPES = new Map<unknown, ParserType>([
  ...(['lr0', 'slr', 'lalr', 'ielr', 'lr'] as const).map((type) => [type, type] as const),
  ['lr1', 'lr'],
  ['lalr1', 'lalr'],
]);

/** Runs stages and gathers what they report. `result` is absent only if one of them could not go on. */
export function collect<T>(stages: (report: Report) => T): { result?: T; diagnostics: Diagnostic[] } {
  const problems: Problem[] = [];
  let result: T | undefined;
  try {
    result = stages((problem) => problems.push(problem));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push(error.problem);
  }
  return { result, diagnostics: problems.map(toDiagnostic) };
}

export function hasErrors(diagnostics: Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** The grammar and lexer, with the caller's settings merged into `grammar.options`. */
export function load(input: string | JsonGrammar, options: BuildOptions, report: Report): LoadedGrammar {
  const { type, moduleType, moduleName, editor, tree, lean } = options;
  const given = Object.entries({ ...options.overrides, type, moduleType, moduleName, editor, tree, lean });
  const overrides = { ...options.overrides, ...Object.fromEntries(given.filter(([, value]) => value !== undefined)) };
  const loaded = loadGrammar(input, { ...options, overrides, checkDamaged }, report);
  // Trees are built from repaired input, so they need the editor functions.
  if (loaded.grammar.options.tree) loaded.grammar.options.editor = true;
  return loaded;
}

export function buildLexer(spec: LexerSpec, report: Report, grammar?: Grammar): BuiltLexer {
  const contextual = grammar ? contextualRulesOf(spec, grammar) : [];
  const apart = withRulesApart(spec, contextual);
  const scanner = buildScanner(apart, report);
  for (const check of [checkHiddenRules, checkEmptyMatches, checkBacktracking]) check({ spec: apart, scanner }, report);
  return { spec, scanner, contextual };
}

function parserTypeOf({ options, symbols, start }: Grammar, dialect: Dialect): ParserType {
  if (options.type === 'll') {
    throw new Refusal('ll-parser', symbols[start].span, 'An LL(1) parser cannot be generated; only its table can.', [
      "Use an LR type such as lalr, or read the table from `new Generator(grammar, { type: 'll' }).table`.",
    ]);
  }
  return PARSER_TYPES.get(options.type) ?? dialect.defaultParserType;
}

/** The quick part of a build: reads the grammar, and runs the checks that need no automaton. */
export function loadAndCheck(input: string | JsonGrammar, options: BuildOptions, report: Report): LoadedGrammar {
  const { dialect, grammar, lexer: spec } = load(input, options, report);
  const { moduleType } = grammar.options;
  const typescript = moduleType === 'ts';
  const checked = { grammar, lexer: spec, dialect, strict: typescript || moduleType === 'es', typescript };
  checkGrammar(checked, report);
  if (!options.thorough) checkForeignCode(checked, report);
  return { dialect, grammar, lexer: spec };
}

/** Everything up to the output: reads the grammar, builds its automata, and checks each. */
export function build(input: string | JsonGrammar, options: BuildOptions, report: Report): Build {
  const { dialect, grammar, lexer: spec } = loadAndCheck(input, options, report);
  const lexer = spec && buildLexer(spec, report, grammar);

  const type = parserTypeOf(grammar, dialect);
  const { grammar: expanded, automaton, table } = buildExpanded(grammar, type, dialect);
  const { thorough } = options;
  checkConflicts({ grammar: expanded, automaton, table, dialect, type, lexer: spec, thorough }, report);
  checkDeadRules({ grammar: expanded, automaton, table }, report);
  checkUselessPrecedence({ grammar: expanded, table }, report);
  return { dialect, grammar: expanded, lexer, type, automaton, table };
}
