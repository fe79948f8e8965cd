// The first half of loading: from text or JSON to a syntax tree, options and a lexer, whatever mistakes they have.
import { type Problem, Refusal, type Report } from '../diagnostics';
import { DIALECTS, type Dialect, type DialectName } from '../dialect';
import type { JsonGrammar, JsonLexer } from '../options';
import type { Source, Span } from '../source';
import { IncludedFiles, sourceOf } from '../syntax/files';
import { hasForeignCode } from '../syntax/foreign-code';
import { declaredDialect, readGrammarFile } from '../syntax/grammar-file';
import { camelCase } from '../syntax/grammar-options';
import { isRecord, parseJson, startsLikeJson } from '../syntax/json';
import { coerceJsonGrammar } from '../syntax/json-coercion';
import { readJsonGrammar, sourceForObject } from '../syntax/json-grammar';
import { readLexer } from '../syntax/lex';
import type { LexerSpec } from '../syntax/lex/spec';
import { LIMITS } from '../syntax/limits';
import type { Margin } from '../syntax/margin';
import { readAsJison } from '../syntax/second-reading';
import type { GrammarTree } from '../syntax/tree';
import type { Options } from './grammar';
import { hasLiterals } from './literals';

export interface ReadOptions {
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
  /** The diagnostics are all that is wanted, so a grammar for Bison itself is read as Bison would build it. */
  thorough?: boolean;
}

/** A grammar as it was read. */
export interface GrammarParts {
  dialect: Dialect;
  tree: GrammarTree;
  options: Options;
  lexer?: LexerSpec;
  /** No mistake has left a hole in the tree or the lexer. */
  isWhole: boolean;
}

/** A grammar's text, and its value if it is JSON. */
export interface Input {
  source: Source;
  json?: { value: unknown };
}

export function inputOf(input: string | JsonGrammar, { filename = 'grammar', json }: ReadOptions): Input {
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

export function namedDialect({ source, json }: Input, options: ReadOptions): Dialect | undefined {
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

function mergedOptions(tree: GrammarTree, dialect: Dialect, { overrides = {}, defaults = {} }: ReadOptions): Options {
  const own = [...tree.options].filter(([name]) => !dialect.ignoredOptions.includes(name));
  const entries = [...Object.entries(defaults), ...own, ...Object.entries(overrides)].filter(
    ([, value]) => value !== undefined,
  );
  return Object.fromEntries(
    entries.map(([written, value]) => {
      const name = camelCase(written);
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

/** Adds problems to a list, each once. It stops repeating a kind of warning, and refuses to go on after many errors. */
export function gathering(problems: Problem[]): Report {
  const byKind = new Map<string, Problem[]>();
  return (problem) => {
    const { severity, code, span, message } = problem;
    const kind = `${severity} ${code}`;
    const earlier = byKind.get(kind) ?? [];
    byKind.set(kind, earlier);
    if (earlier.some((other) => other.span === span && other.message === message)) return;
    if (earlier.length < LIMITS.repeatedProblems) {
      earlier.push(problem);
      problems.push(problem);
    } else if (severity === 'error' || code === 'unclosed-code') {
      throw new Refusal('limit-exceeded', span, 'there are too many errors to read on');
    }
  };
}

/** Reads a grammar's text, and reads it again as jison does if that goes better. */
function readText(
  source: Source,
  dialect: Dialect,
  { readFile }: ReadOptions,
  margin: Margin,
  report: Report,
): GrammarTree {
  const problems: Problem[] = [];
  let first: GrammarTree | Refusal;
  try {
    first = readGrammarFile(source, dialect, new IncludedFiles(readFile, margin), gathering(problems), margin);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    first = error;
  }
  const second = readAsJison(
    source,
    dialect,
    first instanceof Refusal ? [...problems, first.problem] : problems,
    margin,
  );
  if (second) Object.assign(margin, second.margin);
  for (const problem of second?.problems ?? problems) report(problem);
  const tree = second?.tree ?? first;
  if (tree instanceof Refusal) throw tree;
  return tree;
}

/** zubr's own additions to the dialect would hide conflicts that Bison finds, and take `EOF` away from the grammar. */
function asInBison(dialect: Dialect): Dialect {
  return { ...dialect, defaultParserType: 'lalr', endSynonyms: ['YYEOF'] };
}

export function readParts(
  { source, json }: Input,
  dialect: Dialect,
  settings: ReadOptions,
  margin: Margin,
  report: Report,
): GrammarParts {
  const { readFile } = settings;
  let hasHoles = false;
  const reportInTree: Report = (problem) => {
    hasHoles ||= problem.severity === 'error' && problem.code !== 'misplaced-empty';
    report(problem);
  };
  const tree = json
    ? readJsonGrammar(coerceJsonGrammar(json.value, source, dialect, reportInTree), source, dialect, reportInTree)
    : readText(source, dialect, settings, margin, reportInTree);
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
  const readIncluded = readFile && ((path: string) => sourceOf(path, readFile(path)).text);
  if (hasLiterals(options, dialect)) tree.lexer ??= { input: { rules: [] }, span: tree.span };
  const inheritedOptions = dialect.lexerInheritsOptions ? options : undefined;
  const lexer =
    tree.lexer &&
    readLexer(
      tree.lexer.input,
      { dialect, span: tree.lexer.span, inheritedOptions, readFile: readIncluded, margin },
      report,
    );
  const isWhole = !hasHoles && margin.unread.length === 0;
  return {
    dialect: options.foreignCode && settings.thorough ? asInBison(dialect) : dialect,
    tree,
    options,
    lexer,
    isWhole,
  };
}
