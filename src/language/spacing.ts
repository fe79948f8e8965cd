// Spaces the tokens that a fix inserts as the text around them is spaced.
import type { Tokens } from './tokens';

const WORD_CHARACTER = /[\p{L}\p{N}_$]/u;
/** How much of the text before an insertion tells its spacing. */
const LOOK_BACK = 8;

export class Spacer {
  private readonly operators: string[];

  constructor({ kinds, spellings, closers }: Tokens) {
    const brackets = new Set([...closers].flatMap(([open, closing]) => [open, ...closing]));
    this.operators = [...spellings].flatMap(([name, spelling]) =>
      kinds.get(name) === 'operator' && !brackets.has(name) ? spelling : [],
    );
  }

  /** The edit that puts the tokens in place of a range, so that an operator has a space on both sides or on neither. */
  fit(text: string, from: number, to: number, tokens: string[]): { from: number; to: number; insert: string } {
    // A repair inserts right after the token before. In `a = ;` the gap for the operand is after the space.
    const movesOn =
      from === to &&
      /^ (?:[\r\n,;)\]}]|$)/.test(text.slice(to, to + 2)) &&
      this.endsWithSpacedOperator(text.slice(Math.max(from - LOOK_BACK, 0), from));
    if (movesOn) from = ++to;
    const before = text.slice(Math.max(from - LOOK_BACK, 0), from);
    const after = text.charAt(to);
    let result = before;
    for (const token of tokens) {
      const opensSpace = this.operators.includes(token) && after === ' ' && /[^\s([{]$/.test(result);
      result += opensSpace || this.needsSpace(result, token) ? ` ${token}` : token;
    }
    const isTouching = tokens.length > 0 ? this.needsSpace(result, after) : runTogether(result, after);
    return { from, to, insert: result.slice(before.length) + (isTouching ? ' ' : '') };
  }

  private endsWithSpacedOperator(text: string): boolean {
    return this.operators.some((operator) => text.endsWith(` ${operator}`) && text.trim() !== operator);
  }

  private needsSpace(before: string, after: string): boolean {
    return runTogether(before, after) || (/^[^\s,;)\]}]/.test(after) && this.endsWithSpacedOperator(before));
  }
}

function runTogether(before: string, after: string): boolean {
  return WORD_CHARACTER.test(before.slice(-1)) && WORD_CHARACTER.test(after.slice(0, 1));
}
