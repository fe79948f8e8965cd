// Where the labels of rules hold, and which tokens they stand for.
import type { Expansion, Grammar, SymbolId } from '../grammar/grammar';
import type { Automaton } from '../lr';
import { analyse } from '../lr/analysis';
import type { Label } from '../runtime/services/data';

/** The symbols that can stand first in what a rule derives, with the rule itself. */
function leftCorners(grammar: Grammar, rule: SymbolId): SymbolId[] {
  const { symbols, productions } = grammar;
  const { nullable } = analyse(grammar);
  const corners = new Set([rule]);
  // The set grows while it is walked.
  for (const corner of corners) {
    for (const id of symbols[corner].productions) {
      for (const symbol of productions[id].rhs) {
        corners.add(symbol);
        if (!nullable[symbol]) break;
      }
    }
  }
  return [...corners];
}

/** The rules that have been inlined in a production, each with the number of symbols before it. */
function inlinedRules(expansion: Expansion): [rule: SymbolId, dot: number][] {
  const found: [SymbolId, number][] = [];
  let dot = 0;
  const visit = (part: Expansion | undefined) => {
    if (part) found.push([part.production.lhs, dot]);
    if (part) part.parts.forEach(visit);
    else dot++;
  };
  expansion.parts.forEach(visit);
  return found;
}

/** The rules that start where `rule` does, and the states in which it starts in the middle of another. */
function placesOf(grammar: Grammar, { states }: Automaton, rule: SymbolId): [rules: SymbolId[], states: number[]] {
  if (!grammar.symbols[rule].inline) return [[rule], []];
  const { items } = analyse(grammar);
  const dots = grammar.productions.map(({ expansion }) =>
    (expansion ? inlinedRules(expansion) : []).flatMap(([inlined, dot]) => (inlined === rule ? dot : [])),
  );
  const startsAt = (item: number) => dots[items.production[item]].includes(items.dot[item]);
  return [
    grammar.productions.flatMap(({ lhs }, id) => (dots[id].includes(0) ? lhs : [])),
    [...states.keys()].filter((state) => states[state].kernel.some(startsAt)),
  ];
}

/** A rule comes before those that it starts with. Copies of a rule that start with the same tokens share an entry. */
export function labelsOf(grammar: Grammar, automaton: Automaton): Label[] {
  const written = grammar.written ?? grammar;
  const labelled = written.symbols.flatMap(({ label }, rule) =>
    label ? [{ label, rule, corners: leftCorners(written, rule) }] : [],
  );
  const labels = new Map<string, Label>();
  for (const { label, rule, corners } of labelled.sort((a, b) => b.corners.length - a.corners.length)) {
    const tokens = corners.filter((symbol) => written.symbols[symbol].terminal).sort((a, b) => a - b);
    const key = `${tokens} ${label}`;
    const [, , knownRules = [], knownStates = []] = labels.get(key) ?? [];
    const [rules, states] = placesOf(grammar, automaton, rule);
    labels.set(key, [label, tokens, [...new Set([...knownRules, ...rules])], [...knownStates, ...states]]);
  }
  return [...labels.values()];
}
