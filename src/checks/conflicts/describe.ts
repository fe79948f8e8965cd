import type { Problem, Reading } from '../../diagnostics';
import type { Grammar } from '../../grammar/grammar';
import { indexOfSymbol } from '../../lr/automaton';
import { isShiftReduce } from '../../lr/conflicts';
import type { Example } from '../../lr/examples';
import type { StateGraph } from '../../lr/examples/state-graph';
import { DOT, type Tree } from '../../lr/examples/tree';
import { ACCEPT, type Cell, FORBIDDEN, type ParseTable, type Resolution } from '../../lr/table';
import { type AdviceSetting, adviceFor } from './advice';
import { type Cause, itemsBeforeShift } from './causes';
import { draw, productionsOf, sentenceOf, toDerivation } from './drawing';
import { missingPrecedence, precedenceFixes } from './precedence-advice';
import { distinct, listed, mention, quoteRule, spell } from './spelling';

const MAX_OTHER_RULES = 2;

export interface Setting extends AdviceSetting {
  graph: StateGraph;
}

/** The warning for the conflicts of one cause. */
export function describeCause(setting: Setting, cause: Cause, example: Example): Problem {
  const { grammar, table } = setting.tables;
  const { conflict } = example;
  const actions = [~conflict.production, conflict.rival];
  const readings = [1, 0].flatMap((side): Reading[] => {
    const tree = example.trees[side];
    const action = actions[side];
    const derivation = tree && toDerivation(grammar, tree, action < ACCEPT ? ~action : undefined);
    return derivation ? [{ label: labelOf(grammar, conflict, action), derivation }] : [];
  });
  return {
    code: isShiftReduce(conflict) ? 'shift-reduce-conflict' : 'reduce-reduce-conflict',
    severity: 'warning',
    span: grammar.productions[conflict.production].span,
    message: messageOf(setting, cause),
    related: relatedRules(setting.graph, cause, example),
    notes: [
      ...showReadings(example, readings),
      resolutionOf(grammar, table, conflict),
      adviceFor(setting, cause, example),
    ],
    ...(readings.length > 0 && { readings }),
    fixes: cause.kind === 'operators' ? precedenceFixes(grammar, setting.dialect, cause.conflicts) : [],
  };
}

function messageOf({ tables: { grammar }, dialect, type }: Setting, { kind, conflicts }: Cause): string {
  const kinds = distinct(conflicts.map((each) => (isShiftReduce(each) ? 'shift/reduce' : 'reduce/reduce')));
  const subject = conflicts.length === 1 ? `${kinds[0]} conflict` : `${conflicts.length} ${listed(kinds)} conflicts`;
  if (kind === 'coarse-lookahead')
    return `${subject} that LALR(1) does not have and ${type === 'slr' ? 'SLR' : 'LR(0)'} does`;
  const tokens = listed(distinct(conflicts.map(({ token }) => token)).map((token) => mention(grammar, token)));
  if (kind === 'operators') {
    const { names, rules } = missingPrecedence(grammar, dialect, conflicts);
    const lacking = [...names, ...rules.map(({ production }) => quoteRule(grammar, production))];
    if (lacking.length === 0) return `${subject}: no associativity is declared for ${tokens}`;
    return `${subject}: no precedence is declared for ${listed(lacking)}`;
  }
  const { production } = conflicts[0];
  const isEmpty = grammar.productions[production].rhs.length === 0;
  return `${subject} on ${tokens} ${isEmpty ? 'at' : 'after'} ${quoteRule(grammar, production)}`;
}

function labelOf(grammar: Grammar, { token }: Resolution, action: Cell): string {
  if (action === ACCEPT) return 'accept';
  return action > 0 ? `shift ${spell(grammar, token)}` : `reduce by ${quoteRule(grammar, ~action)}`;
}

function showReadings({ kind }: Example, readings: Reading[]): string[] {
  const isAmbiguous = kind === 'ambiguous';
  const drawn = readings.map(({ label, derivation }) => {
    const heading = isAmbiguous
      ? `If the parser is to ${label}:`
      : `The parser should ${label} in: ${sentenceOf(derivation)}`;
    return [heading, ...draw(derivation).map((line) => `  ${line}`)].join('\n');
  });
  return isAmbiguous ? [`This has two derivations: ${sentenceOf(readings[0].derivation)}`, ...drawn] : drawn;
}

/** What the cell ends up with, which a third action may have taken from both. */
function resolutionOf(grammar: Grammar, { rows }: ParseTable, conflict: Resolution): string {
  const { symbols, cells } = rows[conflict.state];
  const cell = cells[indexOfSymbol(symbols, conflict.token)];
  if (cell === FORBIDDEN) return 'As it stands, `%nonassoc` makes this a syntax error.';
  return `As it stands, the parser chooses to ${labelOf(grammar, conflict, cell)}.`;
}

function relatedRules(graph: StateGraph, { kind, conflicts }: Cause, { conflict, trees }: Example): Problem['related'] {
  const { grammar, items } = graph.analysis;
  const { productions } = grammar;
  const related: NonNullable<Problem['related']> = [];
  const shown = new Set([conflict.production]);
  if (conflict.rival < ACCEPT) {
    shown.add(~conflict.rival);
    const message = `the other reduction is by ${quoteRule(grammar, ~conflict.rival)}`;
    related.push({ span: productions[~conflict.rival].span, message });
  } else if (conflict.rival > 0) {
    const item = (trees[1] && itemWithDot(graph, trees[1])) ?? itemsBeforeShift(graph, conflict)[0];
    const [production, dot] = [items.production[item], items.dot[item]];
    shown.add(production);
    const message = `the shift is in ${quoteRule(grammar, production, dot)}`;
    related.push({ span: productions[production].rhsSpans[dot], message });
  }
  // The copies that inlining makes of a production have one span.
  const spans = new Set([...shown].map((id) => productions[id].span));
  const others = conflicts.flatMap(({ production: id }) =>
    !spans.has(productions[id].span) && spans.add(productions[id].span) ? id : [],
  );
  for (const id of others
    .filter((id) => kind !== 'operators' || productions[id].precedence === 0)
    .slice(0, MAX_OTHER_RULES)) {
    related.push({ span: productions[id].span, message: 'this rule has conflicts for the same reason' });
  }
  return related;
}

/** The item at the dot of a derivation. */
function itemWithDot(graph: StateGraph, tree: Tree): number | undefined {
  const { children = [] } = tree;
  const { grammar, items } = graph.analysis;
  const dot = children.indexOf(DOT);
  if (dot < 0) return children.map((child) => itemWithDot(graph, child)).find((item) => item !== undefined);
  return items.first[productionsOf(grammar, tree)[0]] + dot;
}
