import type { Report } from '../diagnostics';
import type { Grammar, ProductionId } from '../grammar/grammar';
import type { Automaton } from '../lr';
import type { ParseTable } from '../lr/table';
import type { Span } from '../source';
import { reportEach } from './grammar-input';

interface Input {
  grammar: Grammar;
  automaton: Automaton;
  table: ParseTable;
}

/** The productions that some state reduces by, among the states that settling conflicts has left within reach. */
function liveProductions({ rows, entryStates }: ParseTable): Set<ProductionId> {
  const live = new Set<ProductionId>();
  const reached = new Set(entryStates);
  for (const state of reached) {
    const { cells } = rows[state];
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (cell > 0) reached.add(cell);
      else if (cell < 0 && cell !== cells[index - 1]) live.add(~cell);
    }
  }
  return live;
}

/** Warns of alternatives that the parser never reduces by, because each choice was settled against them. */
export function checkDeadRules({ grammar, automaton, table }: Input, report: Report): void {
  const { productions, symbols, expectedConflicts } = grammar;
  if (table.resolutions.length === 0) return;
  const live = liveProductions(table);
  // A conflict's own report tells which rule loses, unless %expect has silenced it.
  const inReportedConflict = new Set(
    table.resolutions.flatMap(({ by, production, rival }) =>
      by === 'default' && !expectedConflicts.span ? [production, ~rival] : [],
    ),
  );
  // Templates and inlining make several productions of one alternative, and it is dead only if all of them are.
  const excused = new Set([...live, ...inReportedConflict].map((id) => productions[id]?.span));
  const dead = new Map<Span, { name: string; span: Span }>();
  for (const id of [...new Set(automaton.states.flatMap(({ reductions }) => reductions))].sort((a, b) => a - b)) {
    const { lhs, span } = productions[id];
    if (!excused.has(span) && !dead.has(span)) dead.set(span, { name: symbols[lhs].name, span });
  }
  reportEach(
    [...dead.values()],
    ({ name, span }) => ({
      code: 'dead-rule',
      severity: 'warning',
      span,
      message: `this alternative of ${name} is never used: wherever it fits, the parser chooses something else`,
      notes: ['Change the precedence that decides against it, or remove it. `--report` shows each choice.'],
    }),
    report,
  );
}
