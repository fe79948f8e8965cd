import { type Problem, Refusal, type Report } from '../diagnostics';
import { DIALECTS, type Dialect, type DialectName } from '../dialect';
import type { JsonGrammar, JsonLexer } from '../options';
import type { Source, Span } from '../source';
import { dialectAdvice } from '../syntax/directives';
import { IncludedFiles, sourceOf } from '../syntax/files';
import { hasForeignCode } from '../syntax/foreign-code';
import { declaredDialect, readGrammarFile } from '../syntax/grammar-file';
import { isRecord, parseJson, startsLikeJson } from '../syntax/json';
import { readJsonGrammar, sourceForObject } from '../syntax/json-grammar';
import { readLexer } from '../syntax/lex';
import type { LexerSpec } from '../syntax/lex/spec';
import { LIMITS } from '../syntax/limits';
import type { GrammarTree } from '../syntax/tree';
import type { Grammar, Options } from './grammar';
import { linkLexer } from './link-lexer';
import { lowerGrammar } from './lower';

export interface LoadOptions {
  filename?: string;
  /** The text is JSON. A `.json` name or an opening brace says so too. */
  json?: boolean;
  /** Takes the place of a lexer in the grammar. */
  lexer?: string | JsonLexer;
  lexerFilename?: string;
  /** Beats the dialect that the grammar names. */
  dialect?: DialectName;
  readFile?: (path: string) => string;
  /** These beat the grammar's own options. */
  overrides?: Options;
  /** The grammar's own options beat these. */
  defaults?: Options;
}

export interface LoadedGrammar {
  dialect: Dialect;
  grammar: Grammar;
  lexer?: LexerSpec;
}

/** A grammar's text, and its value if it is JSON. */
interface Input {
  source: Source;
  json?: { value: unknown };
}

function inputOf(input: string | JsonGrammar, { filename = 'grammar', json }: LoadOptions): Input {
  if (typeof input !== 'string') {
    return {
      source: isRecord(input) ? sourceForObject(filename, input) : { name: filename, text: '' },
      json: { value: input },
    };
  }
  const source = sourceOf(filename, input);
  const isJson = startsLikeJson(source.text) || ((json || /\.json5?$/i.test(filename)) && !source.text.includes('%%'));
  return { source, json: isJson ? { value: parseJson(source) } : undefined };
}

function namedDialect({ source, json }: Input, options: LoadOptions): Dialect | undefined {
  const own = json ? undefined : declaredDialect(source);
  const jsonOptions = isRecord(json?.value) ? json.value.options : undefined;
  const name = options.dialect ?? own?.name ?? (isRecord(jsonOptions) ? jsonOptions.dialect : undefined);
  if (name === undefined) return undefined;
  if (typeof name === 'string' && Object.hasOwn(DIALECTS, name)) return DIALECTS[name as DialectName];
  const span = (options.dialect ? undefined : own?.span) ?? { source, start: 0, end: 0 };
  throw new Refusal('unknown-dialect', span, `there is no dialect named ${JSON.stringify(name)}`, [
    `The dialects are ${Object.keys(DIALECTS).join(', ')}.`,
  ]);
}

function mergedOptions(tree: GrammarTree, dialect: Dialect, { overrides = {}, defaults = {} }: LoadOptions): Options {
  const own = [...tree.options].filter(([name]) => !dialect.ignoredOptions.includes(name));
  const entries = [...Object.entries(defaults), ...own, ...Object.entries(overrides)].filter(
    ([, value]) => value !== undefined,
  );
  return Object.fromEntries(
    entries.map(([written, value]) => {
      const name = written.replace(/-([A-Za-z])/g, (_, letter: string) => letter.toUpperCase());
      return [name === 'parserType' ? 'type' : name, value];
    }),
  );
}

function separateLexer(lexer: string | JsonLexer, name = 'lexer'): GrammarTree['lexer'] {
  const source = typeof lexer === 'string' ? sourceOf(name, lexer) : sourceForObject(name, { lex: lexer });
  const span: Span = { source, start: 0, end: source.text.length };
  if (typeof lexer !== 'string') return { input: lexer, span };
  const value = /\.json5?$/i.test(name) || startsLikeJson(source.text) ? parseJson(source) : undefined;
  return { input: isRecord(value) ? value : span, span };
}

function load(
  { source, json }: Input,
  dialect: Dialect,
  settings: LoadOptions,
  report: Report,
  failed: () => boolean,
): LoadedGrammar | undefined {
  const { readFile } = settings;
  const tree = json
    ? readJsonGrammar(json.value, source, dialect, report)
    : readGrammarFile(source, dialect, new IncludedFiles(readFile), report);
  const isWhole = !failed();
  if (settings.lexer) tree.lexer = separateLexer(settings.lexer, settings.lexerFilename);
  const options = mergedOptions(tree, dialect, settings);
  if (dialect.directives === 'bison' && hasForeignCode(tree)) {
    options.foreignCode = true;
  } else {
    for (const { name, span } of tree.foreignDirectives) {
      report({
        code: 'ignored-directive',
        severity: 'warning',
        span,
        message: `this %${name} has no effect on a parser in JavaScript`,
      });
    }
  }
  const readText = readFile && ((path: string) => sourceOf(path, readFile(path)).text);
  const inheritedOptions = dialect.lexerInheritsOptions ? options : undefined;
  const lexer =
    tree.lexer &&
    readLexer(tree.lexer.input, { dialect, span: tree.lexer.span, inheritedOptions, readFile: readText }, report);
  // What is missing from a tree with syntax errors would look like further mistakes.
  if (!isWhole) return undefined;
  const grammar = lowerGrammar(tree, dialect, options, report);
  return { dialect, grammar, lexer: lexer && linkLexer(lexer, grammar, dialect) };
}

/** Loads in one dialect, and keeps the problems back. Without a result, the last of them is an error. */
function attempt(
  input: Input,
  dialect: Dialect,
  settings: LoadOptions,
): { loaded?: LoadedGrammar; problems: Problem[] } {
  const problems: Problem[] = [];
  const counts = new Map<string, number>();
  const isError = ({ severity }: Problem) => severity === 'error';
  const leavesHoles = (problem: Problem) => isError(problem) && problem.code !== 'misplaced-empty';
  const collect: Report = (problem) => {
    const kind = `${problem.severity} ${problem.code}`;
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    if (count <= LIMITS.repeatedProblems) problems.push(problem);
    else if (isError(problem) || problem.code === 'unclosed-code')
      throw new Refusal('limit-exceeded', problem.span, 'there are too many errors to read on');
  };
  try {
    return { loaded: load(input, dialect, settings, collect, () => problems.some(leavesHoles)), problems };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problems: [...problems, error.problem] };
  }
}

/** The dialect that a grammar which fails in the default one is evidently written in. */
function fittingDialect(input: Input, settings: LoadOptions, problems: Problem[]): Dialect | undefined {
  if (problems.some(({ code }) => code === 'limit-exceeded')) return undefined;
  const read = (dialect: Dialect) => {
    const { loaded, problems } = attempt(input, dialect, settings);
    return problems.some(({ severity }) => severity === 'error') ? undefined : loaded;
  };
  // Bison forgives much that is simply a mistake in jison, so reading without an error is not evidence enough.
  const namesBison = problems.some(({ message }) => /the (?:gho or )?bison dialect/.test(message));
  if (namesBison && read(DIALECTS.bison)?.grammar.options.foreignCode) return DIALECTS.bison;
  return (read(DIALECTS.gho) ?? (namesBison ? read(DIALECTS.bison) : undefined))?.dialect;
}

/**
 * Reads a grammar and its lexer. Problems go to `report`; where they leave no grammar to return, the last error is
 * thrown as a `Refusal` instead.
 */
export function loadGrammar(input: string | JsonGrammar, options: LoadOptions, report: Report): LoadedGrammar {
  const read = inputOf(input, options);
  const named = namedDialect(read, options);
  const { loaded, problems } = attempt(read, named ?? DIALECTS.jison, options);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const fitting = !named && errors.length > 0 ? fittingDialect(read, options, problems) : undefined;
  if (fitting) {
    errors[0].message += ` (the grammar seems to be in the ${fitting.name} dialect)`;
    errors[0].notes = [...(errors[0].notes ?? []), dialectAdvice(fitting.name)];
  }
  // jison reads many of jison-gho's grammars, and this is the one sign that it reads them wrongly.
  const dropped = named ? undefined : problems.find(({ code }) => code === 'dropped-character');
  dropped?.notes?.push(`jison-gho drops no character. ${dialectAdvice('gho')}`);
  const last = errors[errors.length - 1];
  for (const problem of problems) if (loaded || problem !== last) report(problem);
  if (loaded) return loaded;
  throw new Refusal(last.code, last.span, last.message, last.notes);
}
