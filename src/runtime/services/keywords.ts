// Keywords that a grammar allows as names, as in `name: NAME | unreserved_keyword`.
import { isToken } from '../core/table';
import { unpackNumbers } from '../core/unpack';
import { packedNameSteps } from './data';
import { afterToken, reduced, type Stack } from './stacks';

export const nameSteps = unpackNumbers(packedNameSteps);

/** The name token that a keyword could only stand for after `stack`, or 0 if it can be more or cannot follow. */
export function nameFor(stack: Stack, token: number): number {
  let after = afterToken(stack, token);
  while (after && nameSteps[after.state]) {
    const symbol = nameSteps[after.state];
    if (isToken(symbol)) return afterToken(stack, symbol) ? symbol : 0;
    after = reduced(after, 1, symbol);
  }
  return 0;
}
