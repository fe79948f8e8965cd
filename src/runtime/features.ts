/**
 * What one generated module needs of the runtime. The emitter resolves every test of `uses` and leaves out the code
 * that is then unreachable, so none of these tests runs in a parser.
 */
export interface Features {
  /** The module has a lexer of its own. */
  lexer: boolean;
  /** It has start conditions besides `INITIAL`. */
  conditions: boolean;
  /** The regex of some rule has its own flags or is not anchored. */
  oddRegexes: boolean;
  /** Errors name the place of the last token shifted, which nothing else asks for. */
  holding: boolean;
  /** The parser reads most tokens through `skim`. */
  skimming: boolean;
  /** Some rule is left to a regex. */
  fallbacks: boolean;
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
  /** Some rule can match the empty string before the end of input. */
  emptyMatches: boolean;
  /** `reject()` works. */
  backtracking: boolean;
  /** Locations have a `range`. Without this, they do if a host sets `lexer.options.ranges`. */
  ranges: boolean;
  /** `more`, `input` and `unput` keep a `range` up to date. */
  rangeEdits: boolean;
  jisonPositions: boolean;
  /** A CRLF that two matches share counts as two lines. */
  splitLineEnds: boolean;
  /** That is so, and a match can end between the two. */
  lineEndSeams: boolean;

  /** Some action reads the location stack. */
  locations: boolean;
  /** An empty rule is located at the end of the entry below it. */
  pointLocations: boolean;
  /** Some action reads `yytext` or `yyleng`. */
  shiftedText: boolean;
  /** Some action reads `yyleng`. */
  shiftedLength: boolean;
  /** Some action reads `yylineno` or `yyloc`. */
  shiftedPlace: boolean;
  /** Some action or hook reads or steers the run: its lookahead, its stack or its recovery. */
  steering: boolean;
  /** The actions are spread over several functions. */
  actionParts: boolean;
  /** Some symbol has a second name. */
  synonyms: boolean;
  parameters: boolean;
  tokenStack: boolean;
  /** The grammar has `error` rules, or raises errors of its own. */
  recovery: boolean;
  errorRules: boolean;
  /** The grammar has rules for `error`, so it is no token and nothing can be recovered from. */
  errorIsRule: boolean;
  /** The table can make the parser step forever without taking a token. */
  cycles: boolean;
  /** Every reduction goes through the parser's `performAction`. */
  performAction: boolean;
  /** Recovery is Yacc's. */
  yaccRecovery: boolean;
  /** Conflicts stay in the table, and reaching one throws. */
  unresolvedConflicts: boolean;
  preciseErrors: boolean;
  /** Accepting gives the start symbol's value. */
  startValue: boolean;
  trace: boolean;

  /** The lexer has `%indent`. */
  layout: boolean;
  /** The parser has `complete` and `recover`. */
  editor: boolean;

  /** jison-gho's hooks, error classes, methods and recovery. */
  gho: boolean;
  /** Exceptions pass out of `parse` without a call of the handler or of `post_parse`. */
  noTryCatch: boolean;
  /** Some token has a description. */
  descriptions: boolean;
  /** Some action can see the value of the reduction before it in `$$`. */
  lastValue: boolean;
}

export declare const uses: Features;
