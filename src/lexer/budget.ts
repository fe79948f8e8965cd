// Subset construction can take exponential time, so it runs on a budget of steps. Each step is charged to a rule. When
// the budget runs out, the costliest rules are left to run as regexes, and the construction starts again without them.
/** Thrown when rules do not fit in a DFA. */
export class Overflow extends Error {
  /** `delay`: a match can wait for its lookahead without limit. `size`: there are too many states, classes or steps. */
  readonly limit: 'size' | 'delay';
  /** The rules that took any work, the costliest first. */
  readonly costliestRules: number[];

  constructor(limit: 'size' | 'delay', costliestRules: number[]) {
    super(`The lexer's automaton is past its ${limit} limit`);
    this.limit = limit;
    this.costliestRules = costliestRules;
  }
}

export class Budget {
  /** The rule that `spend` charges. */
  rule = 0;
  private left: number;
  private readonly spent: Int32Array;

  constructor(steps: number, ruleCount: number) {
    this.left = steps;
    this.spent = new Int32Array(ruleCount);
  }

  spend(steps: number): void {
    this.spent[this.rule] += steps;
    this.spendUnattributed(steps);
  }

  /** Counts work that belongs to no single rule. */
  spendUnattributed(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw this.overflow('size');
  }

  overflow(limit: Overflow['limit']): Overflow {
    const { spent } = this;
    const costliestRules = [...spent.keys()]
      .filter((rule) => spent[rule] > 0)
      .sort((a, b) => spent[b] - spent[a] || b - a);
    return new Overflow(limit, costliestRules);
  }
}
