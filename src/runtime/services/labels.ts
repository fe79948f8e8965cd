// Labels, as in `sum "a sum": ...`, which messages say in place of the tokens that start their rules.
import { ACCEPT_CELL } from '../core/format';
import { cellAt, leftSides, lengths } from '../core/table';
import { labels } from './data';
import { reduced, type Stack } from './stacks';

/** The label of the outermost rule that a token would start, if there is one. The token must be able to follow. */
export function labelFor(stack: Stack, token: number): string | undefined {
  for (;;) {
    const { state } = stack;
    const found = labels.find(
      ([, tokens, rules, states]) =>
        tokens.includes(token) && (states.includes(state) || rules.some((rule) => cellAt(state, rule))),
    );
    const cell = cellAt(state, token);
    if (found || cell >= ACCEPT_CELL) return found?.[0];
    stack = reduced(stack, lengths[~cell], leftSides[~cell]);
  }
}
