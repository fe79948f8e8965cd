import type { Diagnostic } from './diagnostics';
import type { DialectName, ParserType } from './dialect';

export type ModuleType = 'commonjs' | 'amd' | 'js' | 'es' | 'ts';

/** A grammar in jison's JSON form. */
export interface JsonGrammar {
  bnf?: Record<string, unknown>;
  ebnf?: Record<string, unknown>;
  lex?: string | JsonLexer;
  [key: string]: unknown;
}

/** A lexer in jison's JSON form. */
export interface JsonLexer {
  rules?: unknown[];
  [key: string]: unknown;
}

export interface CompileOptions {
  /** Names the grammar in diagnostics and source maps. Text under a `.json` name is read as JSON. */
  filename?: string;
  /** A lexer kept apart from the grammar. */
  lexer?: string | JsonLexer;
  /** Names `lexer` in diagnostics and source maps. */
  lexerFilename?: string;
  dialect?: DialectName;
  type?: ParserType;
  moduleType?: ModuleType;
  moduleName?: string;
  /** Add `complete` and `recover`. */
  editor?: boolean;
  /** Add `parseTree`, and all that `editor` adds. */
  tree?: boolean;
  /** In the `bison` dialect, export only functions, and leave out the `parser` object. */
  lean?: boolean;
  sourceMap?: boolean;
  dts?: boolean;
  /** Serves `%include`. The path is resolved against the name of the including file. */
  readFile?: (path: string) => string;
}

export interface CompileResult {
  /** Absent when a diagnostic is an error. */
  code?: string;
  map?: string;
  dts?: string;
  diagnostics: Diagnostic[];
}
