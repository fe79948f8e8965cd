// Which uses of groups, options and built-in templates are worth expanding, given the conflicts of a table.
import type { Grammar, Production, SymbolId } from '../grammar/grammar';
import { itemsOf } from '../lr';
import { predecessorsOf } from '../lr/automaton';
import { isShiftReduce } from '../lr/conflicts';
import type { StateId } from '../lr/table';
import type { Code } from '../syntax/code';
import { hazardIn } from './action-hazards';
import { type Site, sitesOf } from './inline';
import { listRules } from './non-empty-lists';
import { StackReach } from './stack-reach';
import { reductionsIn, type Tables } from './trial';

/** Words that steer the parser or the lexer, and so must run before later tokens are read. */
const STEERING_WORDS = new Set(['yyerrok', 'yyclearin', 'lexer']);
/** Once a group is inlined, what its action makes of `@$` no longer moves the ends of the rule around it. */
const CHANGES_LOCATION = /@\$[\w.[\]]*\s*[-+]?=(?!=)/;

function mustRunInPlace(code: Code): boolean {
  const steers = code.tokens.some(({ text }) => STEERING_WORDS.has(text));
  return steers || CHANGES_LOCATION.test(code.text) || hazardIn(code) !== undefined;
}

/** The uses that the reductions of the conflicts are for, and the symbols of rules that lack a level. */
export function sitesInConflict(
  { grammar, automaton, conflicts }: Tables,
  isWanted: (symbol: SymbolId) => boolean,
): Site[] {
  const sites: Site[] = [];
  const seen = new Set<string>();
  const isNew = (key: string) => !seen.has(key) && seen.add(key);
  let predecessors: StateId[][] | undefined;

  function addUses(state: StateId, { lhs, rhs }: Production): void {
    predecessors ??= predecessorsOf(automaton.states);
    const before = predecessors;
    const origins = rhs.reduce((states) => [...new Set(states.flatMap((each) => before[each]))], [state]);
    for (const origin of origins.filter((each) => isNew(`origin ${each} ${lhs}`))) {
      for (const { production: id, dot } of itemsOf(grammar, automaton, origin)) {
        const user = grammar.productions[id];
        if (user.rhs[dot] === lhs && isNew(`use ${id} ${dot}`)) sites.push(sitesOf(user)[dot]);
      }
    }
  }

  for (const conflict of conflicts) {
    for (const id of reductionsIn(conflict)) {
      const production = grammar.productions[id];
      if (isWanted(production.lhs) && isNew(`reduction ${conflict.state} ${id}`)) addUses(conflict.state, production);
    }
    const production = grammar.productions[conflict.production];
    const lacksOnlyLevel =
      isShiftReduce(conflict) && production.precedence === 0 && grammar.symbols[conflict.token].precedence;
    if (!lacksOnlyLevel || !isNew(`level ${conflict.production}`)) continue;
    // Only a symbol after the last token can bring a token that gives the rule its level.
    const lastToken = production.rhs.findLastIndex((symbol) => grammar.symbols[symbol].terminal);
    sites.push(
      ...sitesOf(production).filter((_, position) => position > lastToken && isWanted(production.rhs[position])),
    );
  }
  return sites;
}

/** Tells which sites can be expanded without a change to any value. */
export class Expandable {
  private readonly reach: StackReach;

  constructor(private readonly written: Grammar) {
    this.reach = new StackReach(written);
  }

  /** A group, an option, a list that may be empty, or another built-in template that does not use itself. */
  isHelper(symbol: SymbolId): boolean {
    const { symbols, productions } = this.written;
    const { madeFor, template, productions: own } = symbols[symbol] ?? {};
    if ((madeFor !== 'ebnf' && madeFor !== 'template') || template) return false;
    if (listRules(this.written, symbol)) return !this.reach.looksBelow(symbol) && !this.itemLooksBelow(symbol);
    return own.every((id) => {
      const { rhs, action } = productions[id];
      return !rhs.includes(symbol) && !(action && mustRunInPlace(action.code));
    });
  }

  allows({ production, position }: Site): boolean {
    return production.lhs !== production.rhs[position] && !this.reach.obstacleTo(production, position);
  }

  /** The first item of `x+` has no list below it for `$0` to see. */
  private itemLooksBelow(list: SymbolId): boolean {
    const [, more] = listRules(this.written, list) as [Production, Production];
    return this.reach.looksBelow(more.rhs[1]);
  }
}
