// `next` and `lex`, which a host may call, and may replace with functions of its own that call them.

import type { Value } from '../../core/types';
import { lexWithLayout } from '../../services/layout/layout';
import type { HostedRun } from '../../services/types';
import { uses } from '../features';
import type { Lexer } from '../types';
import { matchOnce } from './matching';

/** Past this many skipped matches in a row, `lex` loops instead of calling itself, so that the stack cannot overflow. */
const MAX_RECURSION = 500;

export function next(this: Lexer): Value {
  this._cursor.lexer = this;
  return matchOnce(this._cursor) || false;
}

export function lex(this: Lexer): Value {
  if (uses.layout) {
    return lexWithLayout(this);
  } else {
    // jison's `lex` calls itself after a skipped match, and what hosts wrap it in counts on that.
    const recurses = uses.jisonPositions && this.lex !== lex;
    let token = this.next();
    while (!token) {
      const skips = this._cursor.skips || 0;
      if (recurses) this._cursor.skips = skips + 1;
      token = recurses && skips < MAX_RECURSION ? this.lex() : this.next();
    }
    if (recurses) this._cursor.skips = 0;
    return token;
  }
}

export function readsDirectly({ lexer }: HostedRun): boolean {
  return lexer.lex === lex && lexer.next === next;
}

export function askLexer({ lexer }: HostedRun): Value {
  return lexer.lex();
}
