import type { SharedState, Value } from '../../core/types';
import { startLayout } from '../../services/layout/state';
import { uses } from '../features';
import { offers } from '../offers';
import type { Lexer } from '../types';
import { createCursor } from './cursor';
import { FIELDS } from './fields';

export function setInput(this: Lexer, text: Value, yy?: SharedState): Lexer {
  const cursor = createCursor(this, typeof text === 'string' ? text : `${text || ''}`);
  // A host's copy of a lexer has its fields as plain values, and lacks those that are not enumerable.
  if (offers.lex && !('match' in (this as object))) Object.defineProperties(this, FIELDS);
  this.yy = yy || this.yy || {};
  if (offers.conditionStack) this.conditionStack = ['INITIAL'];
  if (uses.layout) this._layout = startLayout(cursor.text);
  // An action may call this while a scan holds on to the cursor.
  if (offers.lex && this._cursor.owner === this)
    Object.assign(this._cursor, cursor, uses.contextual && { context: this._cursor.context });
  else this._cursor = cursor;
  return this;
}
