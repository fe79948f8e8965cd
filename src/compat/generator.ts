import { type Build, type BuildOptions, build, collect, load } from '../build';
import type { Diagnostic } from '../diagnostics';
import { tokenIdsOf } from '../emit/lexer-actions';
import { hasTypeScript, parserModule, parserScript } from '../emit/module';
import { moduleOptions } from '../emit/module-options';
import type { BuiltParser } from '../emit/parser-body';
import { plain } from '../emit/text';
import type { Options } from '../grammar/grammar';
import { buildLlTable } from '../lr/ll';
import type { JsonGrammar, ModuleType } from '../options';
import { defineLazily } from '../runtime/hosts/properties';
import type { ParserObject, TokenSource } from '../runtime/services/types';
import { evaluate, orThrow } from './evaluate';
import { allTables, checkModuleName, exportResults } from './gho-generator';
import { liveLexer } from './lexer';
import { defaultActionsView, type GrammarViews, grammarViews, resolutionsView, statesView, tableView } from './views';

/** jison's options, such as `type`, `moduleType`, `moduleName` and `debug`. */
export type GeneratorOptions = Record<string, unknown>;

export interface Generating {
  generate(options?: GeneratorOptions): string;
  generateModule(options?: GeneratorOptions): string;
  generateCommonJSModule(options?: GeneratorOptions): string;
  generateAMDModule(options?: GeneratorOptions): string;
  /** Only in the gho dialect. */
  generateESModule?(options?: GeneratorOptions): string;
}

/** A live parser. Making one runs the grammar's code. */
export interface Parser extends ParserObject, Generating {}

export interface Generator extends Generating, GrammarViews {
  options: GeneratorOptions;
  lexer?: TokenSource;
  /** How many conflicts were settled by default. */
  conflicts: number;
  /** The grammar's warnings. */
  diagnostics: Diagnostic[];
  table: ReturnType<typeof tableView>;
  defaultActions: ReturnType<typeof defaultActionsView>;
  states: ReturnType<typeof statesView>;
  resolutions: ReturnType<typeof resolutionsView>;
  generateModuleExpr(): string;
  createParser(): Parser;
}

const GENERATE_METHODS = ['generate', 'generateModule', 'generateCommonJSModule', 'generateAMDModule'] as const;
const GRAMMAR_VIEWS: (keyof GrammarViews)[] = [
  ...(['EOF', 'startSymbol', 'symbols', 'symbols_', 'terminals', 'terminals_', 'nonterminals', 'operators'] as const),
  ...(['productions', 'productions_', 'nullable', 'first'] as const),
];

export function camelCased(options: GeneratorOptions | undefined): Options {
  const entries = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([name, value]) => [name.replace(/-(\w)/g, (_, first) => first.toUpperCase()), value]),
  );
}

function addViews(generator: Generator, built: Build): void {
  let views: GrammarViews | undefined;
  const viewsOfGrammar = () => (views ??= grammarViews(built.grammar));
  const makers: Record<string, () => unknown> = {
    ...Object.fromEntries(GRAMMAR_VIEWS.map((name) => [name, () => viewsOfGrammar()[name]])),
    table: () => tableView(built),
    defaultActions: () => defaultActionsView(built),
    states: () => statesView(built, viewsOfGrammar()),
    resolutions: () => resolutionsView(built, viewsOfGrammar()),
    ...(built.dialect.ghoInterface && {
      defaultActions: () => allTables(built).defaultParseActions,
      productions_: () => allTables(built).parseProductions,
    }),
  };
  for (const [name, make] of Object.entries(makers)) defineLazily(generator, name, make);
}

function addOutput(generator: Generator, built: Build, print: (message: string) => void): void {
  const { grammar, dialect, lexer } = built;
  // A lexer that the host assigns takes the place of the grammar's.
  let assigned: TokenSource | undefined;
  let own: TokenSource | undefined;
  Object.defineProperty(generator, 'lexer', {
    enumerable: true,
    get: () =>
      assigned ??
      (own ??= lexer && liveLexer({ ...lexer, typescript: hasTypeScript(built) }, tokenIdsOf(grammar), dialect)),
    set(given) {
      assigned = given === own ? undefined : given;
    },
  });
  const withLexer = (other = assigned): BuiltParser =>
    other ? { ...built, lexer: undefined, lexerModule: other.generateModule?.() } : built;

  const writers = (parserToWrite: () => BuiltParser): Generating => {
    const write = (options: GeneratorOptions | undefined, moduleType?: ModuleType) => {
      const all = { ...generator.options, ...camelCased(options), ...(moduleType && { moduleType }) };
      if (dialect.ghoInterface) checkModuleName(all, print);
      const settings = moduleOptions(all);
      // jison's `generate` takes no dotted name.
      if (!moduleType && !dialect.ghoInterface && settings.moduleName.includes('.')) settings.moduleName = 'parser';
      const code = plain(orThrow(collect(() => parserModule(parserToWrite(), settings))).text);
      if (dialect.ghoInterface) exportResults(all, generator.options, built, code);
      return code;
    };
    return {
      generate: (options) => write(options),
      generateModule: (options) => write(options, 'js'),
      generateCommonJSModule: (options) => write(options, 'commonjs'),
      generateAMDModule: (options) => write(options, 'amd'),
      ...(dialect.ghoInterface && { generateESModule: (options) => write(options, 'es') }),
    };
  };
  Object.assign(
    generator,
    writers(() => withLexer()),
  );
  const script = (parser = withLexer()) => orThrow(collect(() => parserScript(parser)));
  generator.generateModuleExpr = () => `${plain(script().expression)};`;
  generator.createParser = () => {
    // A live parser is the very object that a lean module leaves out.
    const full = { ...grammar, options: { ...grammar.options, lean: false } };
    const { preamble, expression } = script({ ...withLexer(), grammar: full });
    const parser = evaluate<Parser>(plain(preamble), plain(expression), grammar.symbols[grammar.start].span);
    const hostLexer = assigned ?? own;
    if (hostLexer) parser.lexer = hostLexer;
    const original = parser.lexer;
    Object.assign(
      parser,
      writers(() => withLexer(parser.lexer === original ? assigned : parser.lexer)),
    );
    if (grammar.options.debug) Object.getPrototypeOf(parser).trace = (message: string) => print(message);
    if (dialect.ghoInterface) parser.conflicts = generator.conflicts;
    defineLazily(parser, 'productions', () => generator.productions);
    return parser;
  };
}

/** Makes `generator` a view of the grammar's LR automaton. Returns the warnings. */
export function initLrGenerator(
  generator: Generator,
  grammar: string | JsonGrammar,
  options: BuildOptions,
  print: (message: string) => void,
): Diagnostic[] {
  const outcome = collect((report) => build(grammar, options, report));
  const built = orThrow(outcome);
  generator.options = built.grammar.options;
  generator.diagnostics = outcome.diagnostics;
  generator.conflicts = built.table.resolutions.filter(({ by }) => by === 'default').length;
  addViews(generator, built);
  addOutput(generator, built, print);
  return outcome.diagnostics;
}

/** Makes `generator` a view of the grammar's LL(1) table, from which no parser can be made. */
export function initLlGenerator(generator: Generator, input: string | JsonGrammar, options: BuildOptions): void {
  const { grammar } = orThrow(collect((report) => load(input, options, report)));
  const { rows, conflicts } = buildLlTable(grammar);
  const named = <T, U>(map: Map<number, T>, view: (value: T) => U) =>
    Object.fromEntries([...map].map(([id, value]) => [grammar.symbols[id].name, view(value)]));
  const refuse = () => {
    throw new Error('An LL(1) parser cannot be generated; only its table can. Use an LR type such as lalr.');
  };
  Object.assign(generator, grammarViews(grammar), {
    options: grammar.options,
    table: named(rows, (row) => named(row, (productions) => productions)),
    conflicts,
    ...Object.fromEntries([...GENERATE_METHODS, 'generateModuleExpr', 'createParser'].map((name) => [name, refuse])),
  });
}
