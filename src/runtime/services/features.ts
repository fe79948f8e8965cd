import type { CoreFeatures } from '../core/features';

/** What a module needs of the services. These are resolved as the core's features are. */
export interface ServiceFeatures extends CoreFeatures {
  /** The module has a lexer of its own. */
  lexer: boolean;
  /** The lexer can be in another start condition than `INITIAL`. */
  conditions: boolean;
  /** A lexer may give an array of tokens. */
  tokenStack: boolean;
  /** Syntax errors list exactly the tokens that could have come. */
  preciseErrors: boolean;
  /** The module has a parser whose messages give tokens in the words of the language. */
  tokenWords: boolean;
  /** Some token has an alias or a description. */
  descriptions: boolean;
  /** More tokens could be expected than a message lists. */
  manyTokens: boolean;
  /** Some rule has a label. */
  labels: boolean;
  /** Some token of `%insert` cannot be written. */
  insertOnlyTokens: boolean;
  /** Some token, such as a string, can be told by its beginning. */
  unfinishedTokens: boolean;
  /** The grammar lets some keywords be names. */
  keywordNames: boolean;
  errorRules: boolean;
  /** The table can make the parser step forever without taking a token. */
  cycles: boolean;
  /** Something needs to know how many tokens have been read. */
  tokenCount: boolean;
  /** The grammar has `%insert`. */
  insertions: boolean;
  /** What a lexer rule reads past its match counts in the match's length, as in flex. */
  trailingContext: boolean;
  /** Text that `unput` puts back is kept apart from the input, so that places stay those of the file. */
  pushback: boolean;
  /** The lexer has `%indent`. */
  layout: boolean;
  /** The parser has `complete` and `recover`. */
  editor: boolean;
  /** The parser has `parseTree`. */
  tree: boolean;
  /** Inlining has put rules that make nodes into other productions. */
  inlinedNodes: boolean;
}

export declare const uses: ServiceFeatures;
