import { type Condition, conditions } from '../../core/data';
import { DEAD_STATE, NO_BLANK } from '../../core/format';
import { uses } from '../features';
import { slots } from '../slots';
import type { LexerCursor } from '../types';

const INITIAL_CONDITION = conditions.INITIAL;

export function initialCondition(): Condition {
  return INITIAL_CONDITION;
}

/** A condition that the grammar's code has made is only a list of rules, so each of them runs as a regex. */
function withFallbacks({ rules, inclusive }: Condition): Condition {
  return {
    rules,
    inclusive,
    start: DEAD_STATE,
    anchoredStart: DEAD_STATE,
    blank: NO_BLANK,
    fallbacks: rules.map((rule) => [rule, '']),
  };
}

function enterCondition(cursor: LexerCursor, name: string): Condition {
  let condition = (uses.openConditions ? cursor.lexer.conditions : conditions)[name || 'INITIAL'];
  if (!Object(condition).rules) slots.haltLexing(cursor.lexer, `Unknown start condition "${name}"`);
  if (uses.openConditions && condition.start === undefined) condition = withFallbacks(condition);
  // The code may make another condition of the same name.
  if (!uses.openConditions) cursor.conditionName = name;
  return (cursor.condition = condition);
}

/** Actions may change `conditionStack` in any way, so its top is looked at before each match. */
export function currentCondition(cursor: LexerCursor): Condition {
  const { conditionStack } = cursor.lexer;
  const name = conditionStack[conditionStack.length - 1];
  return name !== undefined && name === cursor.conditionName
    ? (cursor.condition as Condition)
    : enterCondition(cursor, name);
}
