import type { ServiceFeatures } from '../services/features';

/** All that one generated module may need of the runtime. These are resolved as the core's features are. */
export interface Features extends ServiceFeatures {
  /** Programs see a `parser` object, as they do in any module that is not lean. */
  parserObject: boolean;
  /** Errors are instances of `SyntaxError`. */
  syntaxErrors: boolean;
  /** Locations have a `range`. Without this, they do if a host sets `lexer.options.ranges`. */
  ranges: boolean;
  /** `@$` passes over the empty symbols at a rule's start. */
  tightLocations: boolean;
  /** `input`, `unput` and `more` count as jison's do, and the end of input keeps the last token's location. */
  jisonPositions: boolean;
  /** Some lexer rule runs an action. */
  lexerActions: boolean;
  /** `reject()` works. */
  backtracking: boolean;
  /** The grammar's code may add to `lexer.conditions`. */
  openConditions: boolean;
  /** Some code reads `yyskipped`. */
  skippedText: boolean;

  /** Some action reads `yytext` or `yyleng`. */
  shiftedText: boolean;
  /** Some action reads `yyleng`. */
  shiftedLength: boolean;
  /** Some action reads `yylineno` or `yyloc`. */
  shiftedPlace: boolean;
  parameters: boolean;
  /** The actions use so many members of `yy` that copying it is much of a short parse. */
  largeSharedState: boolean;
  /** The grammar has several start symbols. */
  entries: boolean;
  /** The grammar has rules for `error`, so it is no token and nothing can be recovered from. */
  errorIsRule: boolean;
  /** Conflicts stay in the table, and reaching one throws. */
  unresolvedConflicts: boolean;
  trace: boolean;

  /** In jison's parsers: every reduction goes through `performAction`. */
  performAction: boolean;
  /** In jison-gho's: exceptions pass out of `parse` without a call of the handler or of `post_parse`. */
  noTryCatch: boolean;
  /** In jison-gho's: some action can see the value of the reduction before it in `$$`. */
  lastValue: boolean;
}

export declare const uses: Features;
