import type { Condition } from '../core/data';
import type { ActionFunction } from '../core/loop';
import type { Run } from '../core/run';
import type { Location, Value } from '../core/types';
import type { CursorInContext } from '../services/context';
import type { RunWithCycles } from '../services/cycles';
import type { MissingValues, RepairingRun } from '../services/editor/recover';
import type { InsertionTest, RunWithInsertions } from '../services/insertion';
import type { LexerObject } from '../services/types';
import type { Pushed } from './lexer/pushed-text';

export interface LexerCursor extends CursorInContext {
  /** The lexer whose `setInput` made the cursor. Objects that derive from it share the cursor until their own. */
  owner: Value;
  /** The one of those objects that is matching. */
  lexer: Lexer;
  /** The parse that reads from it, for a lexical error to tell what was expected. */
  run: HostRun | undefined;
  /** The start condition of the last match, and its name. */
  condition: Condition | undefined;
  conditionName: string | undefined;

  /** `yylloc` and `yylineno`, once they are pinned. */
  location: Location | undefined;
  line: number;
  /** Those of `match`, `yyleng` and `matches` that are pinned. */
  edits: Record<string, Value> | undefined;
  /** `matched` is `consumed` and then the text from `base`, and `offset` is `end + shift`. `unput` moves them apart. */
  consumed: string;
  base: number;
  shift: number;
  /** `more()` has been called, so the next match adds to this one's text. */
  keepsText: boolean;
  isRejected?: boolean;
  /** What `unput` has put in front of the input, and the current match if that has read some of it. */
  pushed: Pushed | undefined;
  pushedMatch: string | undefined;

  /** The end of the token before the current one. */
  skippedFrom?: number;
  /** The start conditions as they were before the last action, which ran for the match at that index. */
  beforeAction?: [start: number, conditionStack: string[]];
  /** How many matches a host's `lex` has skipped since its last token. */
  skips?: number;
  /** How many matches in a row have been empty, and where. */
  stalls?: number;
  stalledAt?: number;
}

export type Lexer = LexerObject<LexerCursor>;

/** The code that is written for one grammar, in the scope of its prologue. */
export interface Code {
  /** The parse loop with the grammar's actions in it. */
  drive(run: Run, actionFunctions: ActionFunction[]): Value;
  actionFunctions: ActionFunction[];
  insertionTests: InsertionTest[];
  missingValues: MissingValues;
}

/** What parser actions see of the token that was shifted last. */
export interface ShiftedToken {
  yytext: Value;
  yyleng: number;
  yylineno: number;
  yyloc: Location | undefined;
}

export interface HostRun extends RepairingRun, RunWithInsertions, RunWithCycles, ShiftedToken {
  cursor: LexerCursor | undefined;
  parameters: Value[];
  /** Tokens that the lexer gave in one array, the last first. */
  stackedTokens: Value[];
  /** What one host alone keeps. */
  host: Value;
}
