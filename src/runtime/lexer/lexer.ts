import { conditions, lexerOptions, ruleSources } from '../data';
import { uses } from '../features';
import { END_TOKEN } from '../format';
import { ghoLexerMembers, lexWithHooks } from '../gho/lexer';
import { lexWithLayout, startLayout } from '../layout/layout';
import { errorWith } from '../messages';
import { defineLazily } from '../properties';
import type { ErrorHash, SharedState, Value } from '../types';
import { createCursor, type LexerObject } from './cursor';
import { input, unput } from './editing';
import { haltLexing, reportInLexer } from './errors';
import { FIELDS } from './fields';
import { ruleRegex } from './match';
import { currentCondition, scan, take } from './scan';

export function setInput(this: LexerObject, text: Value, yy?: SharedState): LexerObject {
  // A copy for the reason that `parseLikeGho` gives.
  const cursor = uses.gho ? { ...createCursor(this, `${text || ''}`) } : createCursor(this, `${text || ''}`);
  // A host's copy of a lexer has its fields as plain values, and lacks those that are not enumerable.
  if (!('match' in (this as object))) Object.defineProperties(this, FIELDS);
  this.yy = yy || this.yy || {};
  this.conditionStack = ['INITIAL'];
  if (uses.layout) this._layout = startLayout(cursor.text);
  // An action may call this while a scan holds on to the cursor.
  this._cursor = this._cursor.owner === this ? Object.assign(this._cursor, cursor) : cursor;
  return this;
}

export function next(this: LexerObject): Value {
  return scan(this, true);
}

export function lex(this: LexerObject): Value {
  if (uses.layout) {
    return lexWithLayout(this);
  } else if (uses.jisonPositions) {
    if (this.next === next && this.lex === lex) return scan(this, false);
    // jison's `lex` calls itself after a skipped match, and what hosts wrap it in counts on that. The stack is spared.
    let token: Value;
    while (!token) token = this.next() || (this._cursor.skips++ < 500 && this.lex());
    this._cursor.skips = 0;
    return token;
  } else {
    let token: Value;
    // A host that replaces `next` sees every match.
    while (!token) token = this.next === next ? scan(this, false) : this.next();
    return token;
  }
}

/** jison's lexer object, around the actions of one lexer. */
export function createLexer(performAction: (this: LexerObject, ...context: Value[]) => Value): LexerObject {
  const lexer: Partial<LexerObject> & Pick<LexerObject, '_cursor'> & ThisType<LexerObject> = {
    EOF: END_TOKEN,
    _cursor: createCursor(undefined, ''),
    yy: {},
    conditionStack: ['INITIAL'],
    options: lexerOptions,
    conditions,
    performAction,
    setInput,
    next,
    lex: uses.gho ? lexWithHooks : lex,
    input,
    unput,
    ...(uses.yaccRecovery && { yyerror: reportInLexer }),

    more() {
      this._cursor.more = true;
      return this;
    },
    less(length: number) {
      return this.unput(this.match.slice(length));
    },
    reject() {
      if (uses.backtracking) {
        this._cursor.rejected = true;
        return this;
      } else {
        haltLexing(this, 'You can only invoke reject() under backtrack_lexer');
      }
    },
    test_match(match: string[], rule: number) {
      return take(this, this._cursor, rule, this._cursor.end + match[0].length) || false;
    },

    begin(name: string) {
      this.conditionStack.push(name);
      if (uses.gho) return this;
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
      return uses.gho ? currentCondition(this, this._cursor) : currentCondition(this, this._cursor).rules;
    },

    ...(!uses.gho && {
      parseError(this: LexerObject, message: string, hash: ErrorHash) {
        if (!this.yy.parser) throw errorWith(message, hash);
        if (uses.yaccRecovery) (this.yy.parseError || this.yy.parser.parseError).call(this.yy.parser, message, hash);
        else this.yy.parser.parseError(message, hash);
      },
      pastInput(this: LexerObject) {
        const past = this.matched.substring(0, this.matched.length - this.match.length);
        return (past.length > 20 ? '...' : '') + past.slice(-20).replace(/\n/g, '');
      },
      upcomingInput(this: LexerObject) {
        const upcoming = (this.match + this._input.slice(0, 20)).slice(0, 20);
        return upcoming.replace(/\n/g, '') + (this.match.length > 20 ? '...' : '');
      },
      showPosition(this: LexerObject) {
        return `${this.pastInput()}${this.upcomingInput()}\n${'-'.repeat(this.pastInput().length)}^`;
      },
    }),
  };
  Object.defineProperties(lexer, FIELDS);
  defineLazily(lexer, 'rules', () => ruleSources.map((_, rule) => ruleRegex(rule)));
  // Each parse derives a lexer. Were none alive, V8 would forget their shape and discard the code optimised for it, so
  // the first cursor, which needs no owner, holds on to one.
  if (!uses.gho) lexer._cursor.owner = Object.create(lexer).setInput('');
  return (uses.gho ? Object.assign(lexer, ghoLexerMembers) : lexer) as LexerObject;
}
