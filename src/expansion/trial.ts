import { Refusal } from '../diagnostics';
import type { Dialect, ParserType } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import { type Automaton, buildAutomaton, buildTable } from '../lr';
import { findConflicts, isShiftReduce } from '../lr/conflicts';
import type { ParseTable, Resolution } from '../lr/table';

/** A grammar with its table. */
export interface Tables {
  grammar: Grammar;
  automaton: Automaton;
  table: ParseTable;
  conflicts: Resolution[];
}

export function buildTables(grammar: Grammar, type: ParserType, dialect: Dialect): Tables {
  const automaton = buildAutomaton(grammar, type, dialect);
  const table = buildTable(grammar, automaton, dialect, { onDemandLookahead: !!grammar.options.onDemandLookahead });
  return { grammar, automaton, table, conflicts: findConflicts(table) };
}

/** The productions that a conflict could reduce by. */
export function reductionsIn(conflict: Resolution): number[] {
  return isShiftReduce(conflict) ? [conflict.production] : [conflict.production, ~conflict.rival];
}

/** Inlining copies productions, and their conflicts with them. This counts the copies of a conflict as one. */
function countDistinct({ grammar, conflicts }: Tables): number {
  const tokensOf = new Map<object, Set<number>>();
  for (const { production: id, token } of conflicts) {
    const production = grammar.productions[id].expansion?.production ?? grammar.productions[id];
    tokensOf.set(production, (tokensOf.get(production) ?? new Set<number>()).add(token));
  }
  return [...tokensOf.values()].reduce((sum, tokens) => sum + tokens.size, 0);
}

export function hasFewerConflicts(one: Tables, other: Tables): boolean {
  return (countDistinct(one) - countDistinct(other) || one.conflicts.length - other.conflicts.length) < 0;
}

/** Builds the tables of changed grammars, until a budget of states is spent. */
export class Trials {
  constructor(
    private readonly type: ParserType,
    private readonly dialect: Dialect,
    private statesLeft: number,
  ) {}

  /** Whether the budget allows for a table about as large as this one. */
  canAfford({ automaton }: Tables): boolean {
    return automaton.states.length <= this.statesLeft;
  }

  /** Undefined if the change is refused, as inlining that recurs or grows too large is, or if the budget is spent. */
  of(change: () => Grammar): Tables | undefined {
    if (this.statesLeft <= 0) return undefined;
    try {
      const tables = buildTables(change(), this.type, this.dialect);
      this.statesLeft -= tables.automaton.states.length;
      return tables;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // Finding out that an automaton is too large costs more than any budget.
      if (error.problem.code === 'automaton-too-large') this.statesLeft = 0;
      return undefined;
    }
  }
}
