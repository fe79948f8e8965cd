// Joins what the two parsers say of an input: the one without the grammar's actions, and the one with them.
import { spellName } from '../checks/conflicts/spelling';
import type { Problem } from '../language/fixes';
import type { Node } from './replay';
import type { FlatNode, Outcome, Reading, Trace } from './workers/runner';

/** A parse with the actions, or else the reason why there is none. */
export type Evaluation = Outcome | { notice: string };

/** Actions may steer the lexer, so their parse is shown, unless they stopped it before the other one ended. */
export function traceToShow({ trace }: Reading, evaluation: Evaluation): Trace {
  if ('notice' in evaluation) return trace;
  return evaluation.failure !== undefined && evaluation.events.length < trace.events.length ? trace : evaluation;
}

/** The errors of the parse with actions, and those of the tree that it did not get to. Only the latter have fixes. */
export function problemsToShow({ snapshot }: Reading, evaluation: Evaluation): Problem[] {
  if ('notice' in evaluation) return snapshot.problems;
  if (evaluation.mistakes.length === 0) return [];
  const byStart = new Map([...evaluation.mistakes, ...snapshot.problems].map((problem) => [problem.from, problem]));
  const wasRepaired = evaluation.value !== undefined;
  const problems = wasRepaired ? evaluation.mistakes.map(({ from }) => byStart.get(from) as Problem) : byStart.values();
  return [...problems].sort((a, b) => a.from - b.from);
}

export function treeOf(nodes: FlatNode[], input: string): Node {
  /** The last node at each depth. */
  const path: Node[] = [];
  for (const { type, from, to, depth, isRule, skipped, missing } of nodes) {
    const node: Node = {
      name: isRule || skipped ? type : spellName(type),
      range: from < to ? [from, to] : undefined,
      ...(isRule ? { children: [] } : { text: missing ? '(missing)' : input.slice(from, to) }),
    };
    path[depth] = node;
    path[depth - 1]?.children?.push(node);
  }
  return path[0];
}
