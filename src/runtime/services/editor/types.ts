// What the parts of `complete` and `recover` pass to each other.

import type { Location, SharedState, Value } from '../../core/types';
import type { InsertionTest } from '../insertion';
import type { LayoutState } from '../layout/state';
import type { LexerObject, TokenSource } from '../types';
import type { Mistake } from './mistakes';
import type { SavedConditions } from './saved-conditions';

export interface InputToken {
  symbol: number;
  from: number;
  to: number;
  /** The start condition that its first match was made in. */
  condition: string;
  /** It is not in the text: a repair has inserted it, or `%insert` has supplied it. */
  inserted?: boolean;
  supplied?: boolean;
  /** Where each match starts that the lexer made since the token before: skipped, rejected, and this token's own. */
  starts: number[];
  /** `yyskipped`, for `%insert`. */
  skipped?: string;
  /** What the lexer found wrong on its way here. These count only if the parse takes this reading. */
  mistakes: Mistake[] | undefined;
  /** Text before it was rejected that another start condition could match, so a token that switches may be missing. */
  isStranded?: boolean;
  /** For an INDENT that only goes back to where the lines were before a wrongly indented one, the start of that line. */
  faultAt?: number;
  /** What the lexer showed for it. `complete` has no use for these. */
  fields: { yytext: Value; yyleng: number; yylineno: number; yylloc: Location; match?: string } | undefined;

  /** The gap after it, and that gap as it is if the token is deleted. */
  next: Gap;
  without?: Gap;
  /** The contextual tokens that competed for its text, and whether each could be taken. Only a search needs this. */
  context?: [symbol: number, fits: boolean][];
  /** What was read at the same gap in another context. */
  otherReading: InputToken | undefined;
}

/** What `complete` keeps of a token. The whole of one would keep alive the lexer's state at every later gap. */
export type PassedToken = Pick<InputToken, 'symbol' | 'from' | 'to' | 'condition'>;

/** A place between two tokens. */
export interface Gap {
  /** Grows from each gap to the next. Readings that have come to the same place in the text have the same. */
  position: number;
  /** Missing while the lexer is still here, and for a lexer that is never rewound. */
  state: LexerState | undefined;
  reading: InputToken | undefined;
  /** The same place after an inserted token that changes the lexer's state. */
  withToken?: Map<number, Gap>;
}

export interface LexerState {
  /** The lexer's own properties, among them those that actions have set. The objects in them are not copied. */
  members: Record<string, Value>;
  cursor: LexerObject['_cursor'];
  savedConditions: SavedConditions | undefined;
  layout: LayoutState;
  progress: Progress;
}

/** What the cursor of `complete` is in. */
export interface Place {
  offset: number;
  /** The partial word, which is empty if there is none. */
  from: number;
  to: number;
  /** In a string, a comment or the like. */
  inProse: boolean;
}

/** The part of a reader that is rewound with its lexer. */
export interface Progress {
  /** The start of the token being read, and the end of the last match. */
  from: number;
  to: number;
  condition: string;
  /** The last match gave no token, so it may be the first part of one. */
  isInToken: boolean;
  /** Tokens to give before reading on, the last first. */
  stacked: Value[];
  ended: boolean;
  /** Set once `complete` has read up to its cursor. */
  place: Place | undefined;
}

/** Reads a lexer's tokens with their offsets, and passes over the text that the lexer rejects. */
export interface Reader {
  lexer: TokenSource;
  text: string;
  /** The lexer is this module's, so each of its matches can be seen. */
  ownLexer: boolean;
  ownNext(this: TokenSource): Value;
  /** A repair can change how later text is lexed, so the lexer's state is saved at each gap. */
  canRewind: boolean;
  /** The start conditions as they were last saved or restored. */
  savedConditions: SavedConditions | undefined;
  insertionTests: InsertionTest[];
  yy: SharedState;
  /** The errors of the input, and whether anyone will ask what was expected at them. */
  mistakes: Mistake[];
  explains: boolean;
  /** The mistakes and the matches of the token that is being read. */
  noted: Mistake[];
  starts: number[];
  progress: Progress;
  /** Where the lexer is. */
  at: Gap;
  /** The lexer is at work, so an error that is reported comes from one of its actions. */
  isLexing: boolean;
  /** A search is reading ahead of the parser. */
  isScouting: boolean;
  /** Makes one match, and reads one token. `complete` and `recover` wrap these. */
  match(): Value;
  read(): InputToken;
}
