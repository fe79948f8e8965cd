import type { Location, Value } from '../../core/types';
import { bracketTokens } from '../data';
import type { LexerObject } from '../types';
import type { Levels } from './levels';

/** A token with the fields that the lexer shows for it, and the offset where it ends. */
export interface Shown {
  token: Value;
  end: number;
  yytext: Value;
  match: string;
  yyleng: number;
  yylloc: Location;
  yylineno: number;
}

/** The layout around a block that has been opened between brackets. */
export interface Surroundings {
  levels: Levels;
  unpaired: number[];
  depth: number;
  outer: Surroundings | undefined;
}

/** What `%indent` keeps track of in one input. Offsets are into `source`. Only `waiting` is changed in place. */
export interface LayoutState extends Surroundings {
  source: string;
  levels: Levels;
  /** The levels whose INDENT was dropped after an error, and which therefore end without a DEDENT. */
  unpaired: number[];
  /** How many brackets are open, and how many were before the last token. */
  depth: number;
  previousDepth: number;
  /** The last token that the rules gave, and where its first and last matches are. */
  token: Value;
  start: number;
  end: number;
  /** The end of the token before that one. */
  previousEnd: number;
  previousLocation: Location;
  /** The last token's line start, if it is the first on its line, or else -1. */
  lineStart: number;
  /** The latest match whose action called `joinLines`, with a link to the one before. */
  joined: Joined | undefined;
  /** The end of the latest match whose action called `allowBlock`. */
  openerEnd: number;
  /** Tokens to give before reading on, the last first. */
  waiting: Shown[];
  /** The offset of the layout token that was given last, or -1 if the rules' token was. */
  madeAt: number;
  /** An `error` rule has taken over within the open brackets, so they may never close. */
  doubted: boolean;
  /** Takes the place of the error handler, and lets lexing go on. */
  report: ((problem: string, from: number, to: number) => void) | undefined;
  /** The start of the last wrongly indented line, and the indentation that it should have had. */
  fault: { at: number; meant: string } | undefined;
}

export interface Joined {
  from: number;
  to: number;
  before: Joined | undefined;
}

/** For each token of `%brackets`, 1 if it opens and -1 if it closes. */
export const bracketSteps = new Map<Value, number>(bracketTokens);

export function startLayout(source: string): LayoutState {
  return {
    source,
    levels: [],
    unpaired: [],
    depth: 0,
    previousDepth: 0,
    outer: undefined,
    token: 0,
    start: -1,
    end: 0,
    previousEnd: 0,
    previousLocation: undefined as unknown as Location,
    lineStart: -1,
    joined: undefined,
    openerEnd: -1,
    waiting: [],
    madeAt: -1,
    doubted: false,
    report: undefined,
    fault: undefined,
  };
}

/** The lexer's offset in its input. It is counted back from the end, since `unput` can change the text before it. */
export function offsetIn(source: string, { _cursor }: LexerObject): number {
  return Math.max(source.length - _cursor.text.length + _cursor.end, 0);
}
