/** Thrown when rules do not fit in a DFA. */
export class Overflow extends Error {
  /** `distance`: the end of a match lies ever further behind. `size`: there is too much of something else. */
  readonly limit: 'size' | 'distance';
  /** The rules that took any work, the costliest first. */
  readonly suspects: number[];

  constructor(limit: 'size' | 'distance', suspects: number[]) {
    super(`The lexer's automaton is past its ${limit} limit`);
    this.limit = limit;
    this.suspects = suspects;
  }
}

/** Counts the steps of a construction, and which rule each is for. */
export class Budget {
  /** The rule that pays. */
  rule = 0;
  private left: number;
  private readonly spent: Int32Array;

  constructor(steps: number, ruleCount: number) {
    this.left = steps;
    this.spent = new Int32Array(ruleCount);
  }

  spend(steps: number): void {
    this.spent[this.rule] += steps;
    this.spendInCommon(steps);
  }

  /** For work that is no one rule's. */
  spendInCommon(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw this.overflow('size');
  }

  overflow(limit: Overflow['limit']): Overflow {
    const { spent } = this;
    const suspects = [...spent.keys()].filter((rule) => spent[rule] > 0).sort((a, b) => spent[b] - spent[a] || b - a);
    return new Overflow(limit, suspects);
  }
}
