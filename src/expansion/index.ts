// From the grammar as written to the one that the parser follows. `%inline` rules are always expanded. Groups, options
// and built-in templates are expanded where that removes a conflict, which is found out by trying:
//
// 1. Expand every use that takes part in a conflict, and build the table again. A conflict may then move to the group
//    around that use, so repeat until there is no further use to expand.
// 2. If conflicts remain, take back each expansion that the table is no worse without.
import type { Dialect, ParserType } from '../dialect';
import type { Expansion, Grammar, Production, SymbolId } from '../grammar/grammar';
import { itemsOf } from '../lr';
import { countConflicts } from '../lr/conflicts';
import { Expandable, sitesInConflict } from './candidates';
import { type ChosenSite, inlineRules, type Site } from './inline';
import { listRules, withNonEmptyList } from './non-empty-lists';
import { buildTables, hasFewerConflicts, type Tables, Trials } from './trial';

/** The search may build this many states, and as many as so many copies of the grammar's own automaton have. */
const BUDGET = { states: 20_000, automata: 20 };

/** The tables that come of expanding some sites. */
interface Attempt {
  sites: ChosenSite[];
  tables: Tables;
}

const isSameSite = (one: Site, other: Site): boolean =>
  one.production === other.production && one.position === other.position;

class Search {
  private readonly expandable: Expandable;
  /** The written grammar, with an `x+` for each `x*` that has been expanded. */
  private base: Grammar;
  private readonly alternatives = new Map<SymbolId, Production[]>();

  constructor(
    private readonly written: Grammar,
    private readonly trials: Trials,
  ) {
    this.base = written;
    this.expandable = new Expandable(written);
  }

  expandAll(from: Attempt): Attempt {
    let current = from;
    const tried: Site[] = [];
    for (;;) {
      const fresh: ChosenSite[] = [];
      for (const site of sitesInConflict(current.tables, (symbol) => this.expandable.isHelper(symbol))) {
        if (tried.some((other) => isSameSite(site, other)) || !this.expandable.allows(site)) continue;
        tried.push(site);
        fresh.push({ ...site, alternatives: this.alternativesOf(site.production.rhs[site.position]) });
      }
      if (fresh.length === 0) return current;
      // Where they are too many at once, as many as fit.
      current =
        this.attempt([...current.sites, ...fresh]) ??
        fresh.reduce((sofar, site) => this.attempt([...sofar.sites, site]) ?? sofar, current);
    }
  }

  takeBackUseless(from: Attempt): Attempt {
    const without = (current: Attempt, dropped: ChosenSite[]): Attempt => {
      const next = this.attempt(current.sites.filter((site) => !dropped.includes(site)));
      return next && !hasFewerConflicts(current.tables, next.tables) ? next : current;
    };
    // An expansion in a rule that has no conflict left has done its work.
    const troubled = rulesInConflict(from.tables);
    const suspects = from.sites.filter(({ production }) => troubled.has(production));
    if (suspects.length === 0) return from;
    const withoutAll = without(from, suspects);
    if (withoutAll !== from || suspects.length === 1) return withoutAll;
    return suspects.reduceRight((current, site) => without(current, [site]), from);
  }

  private attempt(sites: ChosenSite[]): Attempt | undefined {
    const tables = this.trials.of(() => ({ ...inlineRules(this.base, sites), written: this.written }));
    return tables && { sites, tables };
  }

  private alternativesOf(symbol: SymbolId): Production[] {
    let alternatives = this.alternatives.get(symbol);
    if (alternatives) return alternatives;
    alternatives = this.written.symbols[symbol].productions.map((id) => this.written.productions[id]);
    if (listRules(this.written, symbol)) {
      const { grammar, nonEmpty } = withNonEmptyList(this.base, symbol);
      const [empty] = alternatives;
      this.base = grammar;
      alternatives = [empty, { ...empty, rhs: [nonEmpty], rhsSpans: [empty.span], action: undefined }];
    }
    this.alternatives.set(symbol, alternatives);
    return alternatives;
  }
}

/** The written productions that have a part in the states with conflicts. */
function rulesInConflict({ grammar, automaton, conflicts }: Tables): Set<Production> {
  const found = new Set<Production>();
  const add = ({ production, parts }: Expansion): void => {
    found.add(production);
    for (const part of parts) if (part) add(part);
  };
  for (const state of new Set(conflicts.map(({ state }) => state))) {
    for (const { production } of itemsOf(grammar, automaton, state)) {
      const { expansion } = grammar.productions[production];
      if (expansion) add(expansion);
    }
  }
  return found;
}

function isAsExpected({ grammar, conflicts }: Tables): boolean {
  const { shiftReduce = 0, reduceReduce = 0 } = grammar.expectedConflicts;
  const found = countConflicts(conflicts);
  return conflicts.length === 0 || (found.shiftReduce === shiftReduce && found.reduceReduce === reduceReduce);
}

/** Expands what the grammar asks for and what removes conflicts, and builds the table of the result. */
export function buildExpanded(written: Grammar, type: ParserType, dialect: Dialect): Tables {
  const plain = buildTables(inlineRules(written), type, dialect);
  // Programs see the rules that jison and jison-gho make of groups, so those must stay.
  if (dialect.ebnf !== 'templates' || isAsExpected(plain)) return plain;
  const search = new Search(
    written,
    new Trials(type, dialect, BUDGET.states + BUDGET.automata * plain.automaton.states.length),
  );
  const { tables } = search.takeBackUseless(search.expandAll({ sites: [], tables: plain }));
  // With equal counts, declaring the count that is reported would turn the expansion off again.
  const [before, after] = [plain, tables].map(({ conflicts }) => countConflicts(conflicts));
  const isSameCount = before.shiftReduce === after.shiftReduce && before.reduceReduce === after.reduceReduce;
  return hasFewerConflicts(tables, plain) && !isSameCount ? tables : plain;
}
