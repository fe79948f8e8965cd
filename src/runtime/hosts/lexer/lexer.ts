import { conditions, ruleSources } from '../../core/data';
import { END_TOKEN } from '../../core/format';
import { ruleRegex } from '../../core/match';
import type { Value } from '../../core/types';
import { allowBlock, joinLines } from '../../services/layout/lines';
import { lexerOptions } from '../data';
import { uses } from '../features';
import { offered, offers } from '../offers';
import { defineLazily } from '../properties';
import { slots } from '../slots';
import type { Lexer } from '../types';
import { createCursor } from './cursor';
import { readMore, unput } from './editing';
import { FIELDS } from './fields';
import { setInput } from './input';
import { lex, next } from './lex';
import { conditionOf, takeRule } from './matching';

/** The function that holds a lexer's actions. */
export type LexerActions = (this: Lexer, ...context: Value[]) => Value;

export type LexerMembers = Record<string, unknown> & ThisType<Lexer>;

/** How jison's lexers show where they are. */
export const positionMethods: LexerMembers = offered<LexerMembers>({
  pastInput() {
    const past = this.matched.substring(0, this.matched.length - this.match.length);
    return (past.length > 20 ? '...' : '') + past.slice(-20).replace(/\n/g, '');
  },
  upcomingInput() {
    const upcoming = (this.match + this._input.slice(0, 20)).slice(0, 20);
    return upcoming.replace(/\n/g, '') + (this.match.length > 20 ? '...' : '');
  },
  showPosition() {
    return `${this.pastInput()}${this.upcomingInput()}\n${'-'.repeat(this.pastInput().length)}^`;
  },
});

/** A lexer with the members that all of jison's family have, and those that one host adds or puts in their place. */
export function lexerWith(performAction: LexerActions, ownMembers: LexerMembers): Lexer {
  const members = offered<LexerMembers>({
    EOF: END_TOKEN,
    yy: {},
    conditionStack: ['INITIAL'],
    options: lexerOptions,
    conditions,
    performAction,
    setInput,
    next,
    lex,
    unput,
    input() {
      return readMore(this, 1);
    },
    more() {
      this._cursor.keepsText = this._cursor.isEdited = true;
      return this;
    },
    less(length: number) {
      return this.unput(this.match.slice(length));
    },
    reject() {
      if (!uses.backtracking) slots.haltLexing(this, 'You can only invoke reject() under backtrack_lexer');
      this._cursor.isRejected = true;
      return this;
    },
    test_match(found: string[], rule: number) {
      this._cursor.lexer = this;
      return takeRule(this._cursor, rule, this._cursor.end + found[0].length) || false;
    },
    begin(name: string) {
      this.conditionStack.push(name);
    },
    pushState(name: string) {
      return this.begin(name);
    },
    popState() {
      return this.conditionStack.length > 1 ? this.conditionStack.pop() : this.conditionStack[0];
    },
    topState(depth = 0) {
      return this.conditionStack[this.conditionStack.length - 1 - Math.abs(depth)] || 'INITIAL';
    },
    stateStackSize() {
      return this.conditionStack.length;
    },
    _currentRules() {
      this._cursor.lexer = this;
      return conditionOf(this._cursor).rules;
    },
  });
  if (uses.layout) Object.assign(members, offered({ joinLines, allowBlock }));
  const lexer = Object.defineProperties(Object.assign(members, ownMembers), FIELDS) as Lexer;
  if (offers.rules) defineLazily(lexer, 'rules', () => ruleSources.map((_, rule) => ruleRegex(rule)));
  if (offers.lex) {
    Object.defineProperty(lexer, '_ownLex', { value: lexer.lex });
    lexer._cursor = createCursor(undefined, '');
    lexer._cursor.lexer = lexer;
  }
  // Each parse derives a lexer. Were none alive, V8 would forget their shape and discard the code optimised for it.
  Object.defineProperty(lexer, '_sample', { value: Object.create(lexer).setInput('') });
  return lexer;
}
