import type { Condition } from '../data';
import { uses } from '../features';
import type { Location, SharedState, TokenSource, Value } from '../types';

/**
 * A lexer's place in its input. Matching records two indices. `yytext`, lines, columns and jison's other fields are
 * worked out from them when someone asks.
 */
export interface Cursor {
  /** Objects that derive from the owner share its cursor only until their own `setInput`. */
  owner: Value;
  text: string;
  /** The current match, and its rule. */
  start: number;
  end: number;
  rule: number;
  done: boolean;
  more: boolean;
  rejected?: boolean;
  /** How many matches a host's `lex` has skipped since its last token. */
  skips: number;

  /** `yytext`, once read or assigned. */
  hasValue: boolean;
  value: Value;
  /** `yylloc`, once read or assigned. */
  location: Location | undefined;
  /** Those of `match`, `yyleng` and `matches` that no longer follow from the indices. */
  edits: Record<string, Value> | undefined;

  /** Lines are counted up to the line break at `nextBreak`. */
  line: number;
  lineStart: number;
  nextBreak: number;
  /** `matched` is `consumed` and then the text from `base`; `offset` is `end + shift`. `unput` moves them apart. */
  consumed: string;
  base: number;
  shift: number;

  /** The token before the lookahead, for error messages. `heldStart` is -1 once it has been located. */
  heldStart?: number;
  heldEnd?: number;
  heldLocation?: Location;
  heldLine?: number;

  conditionName?: string;
  condition?: Condition;
  /** Where the match that was last found ends. */
  matchEnd: number;
  /** Where the window started when it last showed this text, and which filling that was. */
  windowStart?: number;
  filling?: number;
  /** Up to here the DFA has read text in vain, and walks leave their tracks. */
  reach?: number;
  /** Where the present walk's match ends, and for each position and state, the last walk that came by. */
  walk?: [end: number];
  visitors?: Map<number, [end: number]>;
  /** How many matches in a row have been empty, and where. */
  stalls?: number;
  stalledAt?: number;
}

export interface LexerObject extends TokenSource {
  _cursor: Cursor;
  yy: SharedState;
  conditionStack: string[];
  yylloc: Location;
  yylineno: number;
  yyleng: number;
  match: string;
  matched: string;
  _input: string;
}

export function createCursor(owner: unknown, text: string): Cursor {
  return {
    owner,
    text,
    start: 0,
    end: 0,
    rule: -1,
    done: false,
    more: false,
    skips: 0,
    hasValue: false,
    value: '',
    location: undefined,
    edits: undefined,
    // A line break before the text starts the first line, so that nothing is searched until it is asked for.
    line: -1,
    lineStart: 0,
    nextBreak: -1,
    consumed: '',
    base: 0,
    shift: 0,
    ...(uses.holding && { heldStart: -1, heldEnd: 0, heldLocation: undefined, heldLine: 0 }),
    ...(uses.conditions && { conditionName: undefined, condition: undefined }),
    matchEnd: 0,
    ...(uses.skimming && { windowStart: 0, filling: 0 }),
    ...(uses.rescans && { reach: 0, visitors: undefined }),
  };
}

export function valueAt(cursor: Cursor): Value {
  if (cursor.hasValue === false) {
    cursor.hasValue = true;
    cursor.value = cursor.text.substring(cursor.start, cursor.end);
  }
  return cursor.value;
}
