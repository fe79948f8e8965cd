import type { Grammar, ProductionId, SymbolId } from '../../grammar/grammar';
import type { Analysis } from '../../lr/analysis';

/**
 * What a rule that ends in an operand should take its level from:
 * - `token`: its first token, as in `e '?' e ':' e`;
 * - `choice`: whichever of `tokens` the symbol at `position` starts with, as in `e op e`;
 * - `prefix`, `juxtaposition`: no token of its own, as in `sign e` and `e e`.
 */
export type Operator =
  | { kind: 'token'; token: SymbolId }
  | { kind: 'choice'; position: number; tokens: SymbolId[] }
  | { kind: 'prefix' | 'juxtaposition' };

/** Whether a derivation of `symbol` can start with `start`. */
function canStartWith({ symbols, productions }: Grammar, symbol: SymbolId, start: SymbolId): boolean {
  const starts = new Set([symbol]);
  for (const member of starts)
    for (const id of symbols[member].productions) starts.add(productions[id].rhs[0] ?? member);
  return starts.has(start);
}

export function operatorOf(analysis: Analysis, production: ProductionId): Operator {
  const { grammar } = analysis;
  const { lhs, rhs } = grammar.productions[production];
  const operand = rhs[rhs.length - 1];
  const isOperand = (symbol: SymbolId) =>
    !grammar.symbols[symbol].terminal &&
    [lhs, operand].some((each) => canStartWith(grammar, each, symbol) && canStartWith(grammar, symbol, each));
  const position = rhs.findIndex(
    (symbol, at) => at < rhs.length - 1 && !analysis.nullable[symbol] && !isOperand(symbol),
  );
  if (position < 0) return { kind: 'juxtaposition' };
  const symbol = rhs[position];
  if (grammar.symbols[symbol].terminal) return { kind: 'token', token: symbol };
  // In `e: e tail; tail: op e`, the rule for `tail` starts with its operator and is still no prefix.
  if (position === 0 && canStartWith(grammar, operand, lhs)) return { kind: 'prefix' };
  return { kind: 'choice', position, tokens: analysis.tokensIn(analysis.first, symbol) };
}

/** Tells the conflicts that precedence is made for from other shift/reduce conflicts, by the shape of their rules. */
export class OperatorShapes {
  private readonly grammar: Grammar;
  private readonly endings = new Map<SymbolId, Set<SymbolId>>();
  private readonly leftOperands = new Map<ProductionId, SymbolId[]>();

  constructor(grammar: Grammar) {
    this.grammar = grammar;
  }

  /**
   * `reduced` ends with an operand that `continued` starts with, and what follows there may as well follow the result
   * of `reduced`: in `- e + e`, the `+ e` fits either `e` or `- e`.
   */
  compete(reduced: ProductionId, continued: ProductionId): boolean {
    const { productions, symbols } = this.grammar;
    const { lhs, rhs } = productions[reduced];
    if (rhs.length < 2 || symbols[rhs[rhs.length - 1]].terminal) return false;
    return this.operandsBefore(continued).some((operand) => this.endingsOf(operand).has(lhs));
  }

  /** The first symbols of the rules that go on as this one does, its own first. */
  private operandsBefore(production: ProductionId): SymbolId[] {
    let operands = this.leftOperands.get(production);
    if (!operands) {
      const own = this.grammar.productions[production].rhs;
      const alike = this.grammar.productions.filter(
        ({ rhs }) =>
          rhs.length === own.length && rhs[1] === own[1] && rhs.every((symbol, at) => at === 0 || symbol === own[at]),
      );
      operands = [own[0], ...alike.map(({ rhs }) => rhs[0])];
      this.leftOperands.set(production, operands);
    }
    return operands;
  }

  /** The symbols that a derivation of a symbol can end with, itself included. */
  private endingsOf(symbol: SymbolId): Set<SymbolId> {
    let found = this.endings.get(symbol);
    if (!found) {
      const { productions, symbols } = this.grammar;
      found = new Set([symbol]);
      for (const member of found) {
        for (const id of symbols[member].productions) found.add(productions[id].rhs.at(-1) ?? member);
      }
      this.endings.set(symbol, found);
    }
    return found;
  }
}
