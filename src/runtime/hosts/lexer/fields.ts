import { valueAt } from '../../core/cursor';
import { NO_RULE } from '../../core/format';
import { ruleRegex } from '../../core/match';
import type { Location, Value } from '../../core/types';
import { uses } from '../features';
import { offered } from '../offers';
import type { Lexer, LexerCursor } from '../types';
import { locate, pinFields } from './cursor';
import { replaceInput } from './editing';
import { upcomingText } from './pushed-text';

/** A field that follows from the cursor until it is assigned. It is not enumerable. */
function derivedField(name: string, derive: (cursor: LexerCursor) => unknown): PropertyDescriptor {
  return {
    get(this: Lexer) {
      const { edits } = this._cursor;
      return edits !== undefined && name in edits ? edits[name] : derive(this._cursor);
    },
    set(this: Lexer, value) {
      pinFields(this._cursor, { [name]: value });
    },
  };
}

/** The fields of jison's lexers, as views of the cursor. */
export const FIELDS: PropertyDescriptorMap = {
  ...Object.getOwnPropertyDescriptors(
    offered<object & ThisType<Lexer>>({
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
        // Reading `yylloc` pins the line too.
        return this.yylloc ? this._cursor.line : 0;
      },
      set yylineno(line: number) {
        locate(this._cursor);
        this._cursor.line = line;
      },
      get matched() {
        return this._cursor.consumed + this._cursor.text.slice(this._cursor.base, this._cursor.end);
      },
      set matched(text: string) {
        this._cursor.consumed = text;
        this._cursor.base = this._cursor.end;
      },
      get offset() {
        return this._cursor.end + (this._cursor.shift || 0);
      },
      set offset(offset: number) {
        if (this.yylloc) this._cursor.shift = offset - this._cursor.end;
      },
      get _input() {
        return uses.pushback ? upcomingText(this._cursor, Infinity) : this._cursor.text.slice(this._cursor.end);
      },
      set _input(text: string) {
        replaceInput(this, text);
      },
      get done() {
        return this._cursor.isDone;
      },
      set done(done: boolean) {
        this._cursor.isDone = done;
        this._cursor.isEdited = true;
      },
    }),
  ),
  ...offered({
    match: derivedField('match', ({ text, start, end }) => text.substring(start, end)),
    yyleng: derivedField('yyleng', ({ start, end }) => end - start),
    matches: derivedField('matches', ({ rule, text, start }) =>
      rule === NO_RULE ? undefined : ruleRegex(rule)[Symbol.match](text.slice(start)),
    ),
  }),
  ...(uses.skippedText && {
    yyskipped: derivedField('yyskipped', ({ text, skippedFrom, start }) => text.slice(skippedFrom, start)),
  }),
};
