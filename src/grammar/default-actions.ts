import { Refusal } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Span } from '../source';
import type { ActionTerm } from '../syntax/tree';
import { type FlatAlternative, type FlatGrammar, writtenAction } from './flat';

const VALUE_MODES = ['classic', 'ast', 'none', 'skip'];
const LOCATION_MODES = [...VALUE_MODES, 'merge'];

/** `$end` in a rule accepts the input at once: the rest of the alternative and its action count for nothing. */
export function acceptingAtEnd(alternative: FlatAlternative, dialect: Dialect): FlatAlternative {
  const position = alternative.rhs.findIndex(({ name }) => name === '$end');
  if (position < 0) return alternative;
  const result = dialect.acceptResult === 'true' ? 'true' : `$${position} === undefined ? true : $${position}`;
  const action = writtenAction(`return ${result};`, alternative.rhs[position].span);
  return { ...alternative, rhs: alternative.rhs.slice(0, position + 1), action };
}

/** Whether the action's first mention of `result` assigns to it. */
function startsByAssigning(action: ActionTerm | undefined, result: string): boolean {
  if (!action) return false;
  if (action.expression) return result === '$$';
  const index = action.code.tokens.findIndex(({ text }) => text === result);
  return index >= 0 && action.code.tokens[index + 1]?.text === '=';
}

/** Writes out what jison-gho's `default-action-mode` asks for, where that is not what every parser does. */
export function withDefaultActions(
  { alternatives, nonterminals }: FlatGrammar,
  mode: unknown,
  span: Span,
): FlatAlternative[] {
  const [ownValue, location = ownValue] = String(mode)
    .split(',')
    .map((part) => part.trim());
  if (!VALUE_MODES.includes(ownValue) || !LOCATION_MODES.includes(location)) {
    throw new Refusal('bad-option', span, `"${mode}" is not a default-action-mode`, [
      `Give one of ${VALUE_MODES.join(', ')} for values, then a comma and one of ${LOCATION_MODES.join(', ')} for locations.`,
    ]);
  }
  return alternatives.map((alternative) => {
    const { rhs, action } = alternative;
    // The rules of groups and repetitions always pass their values on.
    const value = nonterminals.get(alternative.lhs)?.madeFor === 'ebnf' ? 'classic' : ownValue;
    let preset = '';
    if (rhs.length > 0 && !startsByAssigning(action, '$$')) {
      if (value === 'ast') preset += `$$ = [${rhs.map((_, index) => `$${index + 1}`).join(', ')}]; `;
      if (value === 'none') preset += '$$ = undefined; ';
    }
    // An assignment comes first, so `$$` is not preset and keeps the value of the reduction before.
    if (value === 'skip' && !startsByAssigning(action, '$$')) preset += '$$ = $$; ';
    if (location === 'none' && !startsByAssigning(action, '@$')) preset += '@$ = undefined; ';
    if (!preset) return alternative;
    const own = action?.expression ? `$$ =${action.code.text};` : (action?.code.text ?? '');
    return { ...alternative, action: writtenAction(preset + own, action?.code.span ?? alternative.span) };
  });
}
