/**
 * The work that one generated module needs done. The linker resolves every test of `uses` and leaves out the code that
 * is then unreachable, so none of these tests runs in a parser.
 */
export interface CoreFeatures {
  /** Some lexer rule is left to a regex. */
  fallbacks: boolean;
  /** The regex of some rule has its own flags or is not anchored. */
  oddRegexes: boolean;
  /** The longest match wins, not the first. */
  longestMatch: boolean;
  /** Some DFA state accepts after reading past the end of its match. */
  lookahead: boolean;
  /** Some rule applies only at the start of a line. */
  lineAnchors: boolean;
  /** Some rule has trailing context of no fixed length. */
  heads: boolean;
  /** The DFA can read any distance past the match that wins. */
  rescans: boolean;
  /** It can read past a plain word and have to go back, as a rule such as `.*"end"` makes it do. */
  usualRescans: boolean;
  /** Some rule can match the empty string before the end of input. */
  emptyMatches: boolean;
  /** Some rule returns its own text, and the DFA tells which token that is. */
  ownTexts: boolean;
  /** A match can end inside a CRLF, which then counts as two line ends. */
  lineEndSeams: boolean;
  /** The grammar has `%contextual`, so several walks compete for a match. */
  contextual: boolean;
  /** A lexer can give a token by its name. */
  tokenNames: boolean;
  /** Some symbol has a second name. */
  synonyms: boolean;

  /** Some action reads a location. */
  locations: boolean;
  /** What an action does with its `@$` matters afterwards: it may change it, or a later action may get it as a `@n`. */
  ruleLocations: boolean;
  /** Some action may change its `@$`, or call a function that does. */
  changedLocations: boolean;
  /** The place of an empty rule is the point where the entry below it ends. */
  emptyPoints: boolean;
  /** The edges of a rule are those of its first and last entries that are not empty. */
  skipsEmptyEntries: boolean;
  /** Some action needs a `@n` as an object, which must be the one that earlier actions have seen. */
  keptLocations: boolean;
  /** Actions can get at the whole stack of locations, so each is made at once. */
  eagerLocations: boolean;
  /** Some states do nothing but reduce by a rule of one symbol, and nothing would notice if they were passed over. */
  unitChains: boolean;
  /** The grammar has `error` rules, or its actions raise errors or clear the lookahead. */
  recovery: boolean;
  /** Some actions are in functions of their own, outside the parse loop. */
  actionFunctions: boolean;
  manyActionFunctions: boolean;
}

export declare const uses: CoreFeatures;
