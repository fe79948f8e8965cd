import type { DialectName, ParserType } from '../dialect';

export interface PluginOptions {
  /** The files that are grammars, as regular expressions or globs. The default is every file that ends in `.jison`. */
  include?: string | RegExp | (string | RegExp)[];
  exclude?: string | RegExp | (string | RegExp)[];
  /**
   * Gives the path of a grammar's lexer file, from the grammar's folder. By default a grammar without `%lex` takes the
   * `.jisonlex` file of its own name, if there is one.
   */
  lexer?: (grammarPath: string) => string | undefined;
  dialect?: DialectName;
  type?: ParserType;
  /** Add `complete` and `recover`. */
  editor?: boolean;
  /** Add `parseTree`, and all that `editor` adds. */
  tree?: boolean;
  /** In the `bison` dialect, export only functions, and leave out the `parser` object. */
  lean?: boolean;
  /** Keep `query.jison.d.ts` beside `query.jison`, where TypeScript looks for the types of the import. */
  dts?: boolean;
  /** Fail on warnings. */
  strict?: boolean;
}
