// The one place where what a lexer gives becomes a column of the table.
import { ROW_WIDTH } from './data';
import { uses } from './features';
import { isToken, symbolIds } from './table';
import type { Value } from './types';

/** The column for every token that the grammar does not know. All its cells are errors. */
export const UNKNOWN_SYMBOL = ROW_WIDTH - 1;

/** The id of a token as a lexer gives it. A name that the grammar does not know stays as it is. */
export function idOf(token: Value): Value {
  return uses.tokenNames && typeof token !== 'number' ? symbolIds[token] || token : token;
}

/** The column for a result of `idOf`. A string of digits that names no token counts as an id. */
export function symbolOf(id: Value): number {
  return id > 0 && isToken(id) ? +id : UNKNOWN_SYMBOL;
}
