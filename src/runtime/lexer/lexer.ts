import { conditions, lexerOptions, ruleSources } from '../data';
import { uses } from '../features';
import { END_TOKEN } from '../format';
import { ghoLexerMembers, lexWithHooks } from '../gho/lexer';
import { lexWithLayout, startLayout } from '../layout/layout';
import { errorWith } from '../messages';
import { defineLazily } from '../properties';
import type { ErrorHash, Location, SharedState, Value } from '../types';
import { type Cursor, createCursor, type LexerObject, valueAt } from './cursor';
import { input, replaceInput, unput } from './editing';
import { haltLexing } from './errors';
import { ruleRegex } from './match';
import { locate } from './positions';
import { currentCondition, scan, take } from './scan';

export function setInput(this: LexerObject, text: Value, yy?: SharedState): LexerObject {
  const cursor = createCursor(this, `${text || ''}`);
  this.yy = yy || this.yy || {};
  this.conditionStack = ['INITIAL'];
  if (uses.layout) this._layout = startLayout(cursor.text);
  // An action may call this while a scan holds on to the cursor.
  this._cursor = this._cursor.owner === this ? Object.assign(this._cursor, cursor) : cursor;
  return this;
}

function next(this: LexerObject): Value {
  return scan(this, true);
}

export function lex(this: LexerObject): Value {
  if (uses.layout) {
    return lexWithLayout(this);
  } else {
    let token: Value;
    // A host that replaces `next` sees every match.
    while (!token) token = this.next === next ? scan(this, false) : this.next();
    return token;
  }
}

/** Defines a field that follows from the cursor until it is assigned. */
function defineField(lexer: object, name: string, derive: (cursor: Cursor) => unknown): void {
  Object.defineProperty(lexer, name, {
    get(this: LexerObject) {
      const { edits } = this._cursor;
      return edits && name in edits ? edits[name] : derive(this._cursor);
    },
    set(this: LexerObject, value) {
      this._cursor.edits = { ...this._cursor.edits, [name]: value };
    },
  });
}

/** jison's lexer object, around the actions of one lexer. */
export function createLexer(performAction: (this: LexerObject, ...context: Value[]) => Value): LexerObject {
  const lexer: Omit<LexerObject, 'match' | 'yyleng'> & ThisType<LexerObject> = {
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

    get yytext() {
      return valueAt(this._cursor);
    },
    set yytext(value: Value) {
      this._cursor.hasValue = true;
      this._cursor.value = value;
    },
    get yylloc() {
      return locate(this._cursor);
    },
    set yylloc(location: Location) {
      locate(this._cursor);
      this._cursor.location = location;
    },
    get yylineno() {
      locate(this._cursor);
      return this._cursor.line;
    },
    set yylineno(line: number) {
      locate(this._cursor);
      this._cursor.line = line;
    },
    get matched() {
      const cursor = this._cursor;
      return cursor.consumed + cursor.text.slice(cursor.base, cursor.end);
    },
    set matched(text: string) {
      this._cursor.consumed = text;
      this._cursor.base = this._cursor.end;
    },
    get offset() {
      return this._cursor.end + this._cursor.shift;
    },
    set offset(offset: number) {
      locate(this._cursor);
      this._cursor.shift = offset - this._cursor.end;
    },
    get _input() {
      return this._cursor.text.slice(this._cursor.end);
    },
    set _input(text: string) {
      replaceInput(this, text);
    },
    get done() {
      return this._cursor.done;
    },
    set done(done: boolean) {
      this._cursor.done = done;
    },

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
        const { parser } = this.yy;
        if (!parser) throw errorWith(message, hash);
        if (uses.yaccRecovery) (this.yy.parseError || parser.parseError).call(parser, message, hash);
        else parser.parseError(message, hash);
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
        const past = this.pastInput();
        return `${past}${this.upcomingInput()}\n${'-'.repeat(past.length)}^`;
      },
    }),
  };
  defineField(lexer, 'match', (cursor) => cursor.text.substring(cursor.start, cursor.end));
  defineField(lexer, 'yyleng', (cursor) => cursor.end - cursor.start);
  defineField(lexer, 'matches', ({ rule, text, start }) => rule >= 0 && text.slice(start).match(ruleRegex(rule)));
  defineLazily(lexer, 'rules', () => ruleSources.map((_, rule) => ruleRegex(rule)));
  // Each parse derives a lexer. Were none alive, V8 would forget their shape and discard the code optimised for it, so
  // the first cursor, which needs no owner, holds on to one.
  if (!uses.gho) lexer._cursor.owner = Object.create(lexer).setInput('');
  return (uses.gho ? Object.assign(lexer, ghoLexerMembers) : lexer) as LexerObject;
}
