import { advance, type Cursor } from './cursor';
import { packedOwnTexts, ROW_WIDTH, ruleTokens } from './data';
import { uses } from './features';
import { NO_RULE, NONTERMINAL, RUNS_ACTION } from './format';
import { slots } from './slots';
import { symbolIds, symbolKinds } from './table';
import type { Value } from './types';
import { unpackNumbers } from './unpack';

/** The column for every token that the grammar does not know. All its cells are errors. */
export const UNKNOWN_SYMBOL = ROW_WIDTH - 1;

/** The id of a token as a lexer gives it. A name that the grammar does not know stays as it is. */
export function idOf(token: Value): Value {
  return uses.tokenNames && typeof token !== 'number' ? symbolIds[token] || token : token;
}

/** The column in the table for a result of `idOf`. A string of digits that names no token counts as an id. */
export function symbolOf(id: Value): number {
  return id > 0 && symbolKinds[id] > NONTERMINAL ? +id : UNKNOWN_SYMBOL;
}

/** For each rule, the id of its token, or `SKIPS` or `RUNS_ACTION`. */
const ruleSymbols = ruleTokens.map((token): number => (typeof idOf(token) === 'number' ? idOf(token) : RUNS_ACTION));
const ownTextSymbols = unpackNumbers(packedOwnTexts);

/** Reads up to the next token. A match whose rule only skips or names a token needs nothing from the host. */
export function scanToken(cursor: Cursor): Value {
  for (;;) {
    let token: Value;
    if (cursor.isEdited === false && cursor.end < cursor.text.length) {
      const rule = slots.chooseRule(cursor, slots.condition(cursor));
      const isPlain = rule !== NO_RULE && !(uses.emptyMatches && cursor.matchEnd === cursor.end);
      let symbol = isPlain ? ruleSymbols[rule] : RUNS_ACTION;
      if (uses.ownTexts && symbol === RUNS_ACTION) symbol = ownTextSymbols[cursor.matchState] || RUNS_ACTION;
      if (symbol !== RUNS_ACTION) {
        advance(cursor, rule, cursor.matchEnd);
        if (symbol > 0) return symbol;
        continue;
      }
      token = slots.takeMatch(cursor, rule);
    } else {
      token = slots.matchOnce(cursor);
    }
    if (token) return token;
  }
}
