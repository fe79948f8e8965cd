import type { Report } from '../../diagnostics';
import type { Dialect, ParserType } from '../../dialect';
import { Trials } from '../../expansion/trial';
import type { Grammar } from '../../grammar/grammar';
import type { Automaton } from '../../lr';
import { type ConflictCounts, countConflicts, findConflicts, isShiftReduce } from '../../lr/conflicts';
import { findExample } from '../../lr/examples';
import { StateGraph } from '../../lr/examples/state-graph';
import type { ParseTable, Resolution } from '../../lr/table';
import type { LexerSpec } from '../../syntax/lex/spec';
import { groupByCause } from './causes';
import { describeCause } from './describe';
import { counted } from './spelling';

export interface ConflictInput {
  grammar: Grammar;
  automaton: Automaton;
  table: ParseTable;
  dialect: Dialect;
  type: ParserType;
  lexer?: LexerSpec;
  /** Report every cause, and search in full for examples. */
  thorough?: boolean;
}

/**
 * How many causes are reported, the steps of search for each and for all together, and the states that may be built
 * to try advice out.
 */
const EFFORT = {
  ordinary: { causes: 3, stepsEach: 300, steps: 450, states: 500 },
  thorough: { causes: 1000, stepsEach: 75_000, steps: 2_000_000, states: 50_000 },
};

/** Reports the conflicts that `%expect` does not account for, a warning for each cause. */
export function checkConflicts(input: ConflictInput, report: Report): void {
  const { grammar, automaton, table, dialect, type, lexer, thorough = false } = input;
  const all = findConflicts(table);
  const conflicts = unexpectedConflicts(input, all, report);
  if (conflicts.length === 0) return;

  const graph = new StateGraph(grammar, automaton, table);
  const causes = groupByCause(graph, conflicts);
  const effort = thorough ? EFFORT.thorough : EFFORT.ordinary;
  const shown = causes.slice(0, effort.causes);
  const tables = { grammar, automaton, table, conflicts: all };
  const setting = { graph, tables, dialect, type, lexer, thorough, trials: new Trials(type, dialect, effort.states) };
  let stepsLeft = effort.steps;
  shown.forEach((cause, index) => {
    // Most searches leave much of their budget, so each may take up to twice its share.
    const granted = Math.min(effort.stepsEach, (2 * stepsLeft) / (shown.length - index + 1));
    const budget = { steps: granted };
    const example = findExample(graph, cause.conflicts, budget);
    stepsLeft -= granted - budget.steps;
    report(describeCause(setting, cause, example));
  });

  const hidden = causes.slice(shown.length).flatMap((cause) => cause.conflicts);
  if (hidden.length === 0) return;
  report({
    code: 'more-conflicts',
    severity: 'warning',
    span: grammar.productions[hidden[0].production].span,
    message: `${counted(hidden.length, 'more conflict')} with ${counted(causes.length - shown.length, 'cause')}, the first at this rule`,
    notes: [
      ...(thorough ? [] : ['`--check` shows them all.']),
      `To accept all of the grammar's conflicts as they are settled, declare ${expectation(countConflicts(all))}.`,
    ],
  });
}

function expectation({ shiftReduce, reduceReduce }: ConflictCounts): string {
  return `\`%expect ${shiftReduce}\`${reduceReduce > 0 ? ` and \`%expect-rr ${reduceReduce}\`` : ''}`;
}

/** Leaves out each kind of conflict whose count is declared, and reports a count that is wrong. */
function unexpectedConflicts(
  { grammar, dialect }: ConflictInput,
  conflicts: Resolution[],
  report: Report,
): Resolution[] {
  const { shiftReduce, reduceReduce, span = grammar.productions[0].span } = grammar.expectedConflicts;
  // jison-gho's option counts conflicts, whatever its name says.
  if (dialect.ghoInterface && grammar.options.numExpectedConflictStates === conflicts.length) return [];
  if (shiftReduce === undefined && reduceReduce === undefined) return conflicts;
  const found = countConflicts(conflicts);
  const mismatches = [
    { kind: 'shift/reduce conflict', count: found.shiftReduce, expected: shiftReduce ?? 0 },
    { kind: 'reduce/reduce conflict', count: found.reduceReduce, expected: reduceReduce ?? 0 },
  ].filter(({ count, expected }) => count !== expected);
  if (mismatches.length === 0) return [];
  const counts = mismatches.map(({ kind, count, expected }) => `${counted(count, kind)}, not ${expected}`);
  report({
    code: 'unexpected-conflict-count',
    severity: dialect.unknownDirective,
    span,
    message: `the grammar has ${counts.join(', and ')}`,
    notes: [
      conflicts.length > 0 ? `If they are all intended, declare ${expectation(found)}.` : 'Remove the declaration.',
    ],
  });
  // A second reduction against one shift counts as a reduce/reduce conflict, but is reported with the shift.
  const shiftsAreExpected =
    conflicts.filter(isShiftReduce).length === found.shiftReduce && found.shiftReduce === (shiftReduce ?? 0);
  return conflicts.filter((each) =>
    isShiftReduce(each) ? !shiftsAreExpected : found.reduceReduce !== (reduceReduce ?? 0),
  );
}
