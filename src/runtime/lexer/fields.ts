import type { Location, Value } from '../types';
import { type Cursor, type LexerObject, valueAt } from './cursor';
import { replaceInput } from './editing';
import { ruleRegex } from './match';
import { locate } from './positions';

/** A field that follows from the cursor until it is assigned. It is not enumerable. */
function derivedField(name: string, derive: (cursor: Cursor) => unknown): PropertyDescriptor {
  return {
    get(this: LexerObject) {
      return this._cursor.edits && name in this._cursor.edits ? this._cursor.edits[name] : derive(this._cursor);
    },
    set(this: LexerObject, value) {
      this._cursor.edits = { ...this._cursor.edits, [name]: value };
    },
  };
}

/** The fields of jison's lexers, as views of the cursor. */
export const FIELDS: PropertyDescriptorMap = {
  ...Object.getOwnPropertyDescriptors<object & ThisType<LexerObject>>({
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
      return this._cursor.consumed + this._cursor.text.slice(this._cursor.base, this._cursor.end);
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
  }),
  match: derivedField('match', (cursor) => cursor.text.substring(cursor.start, cursor.end)),
  yyleng: derivedField('yyleng', (cursor) => cursor.end - cursor.start),
  matches: derivedField('matches', ({ rule, text, start }) =>
    rule < 0 ? undefined : text.slice(start).match(ruleRegex(rule)),
  ),
};
