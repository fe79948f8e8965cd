import type { ActionTerm, GroupTerm, RepeatTerm, Term } from '../syntax/tree';
import { type FlatGrammar, Flattener, type Use } from './flat';

/** The rule that helpers are named after, and how many of each kind it has. */
interface Owner {
  name: string;
  counts: Map<string, number>;
}

const SUFFIXES = { '*': '_repetition', '+': '_repetition_plus', '?': '_option' };

const ownerNamed = (name: string): Owner => ({ name, counts: new Map() });

function shapeOf(term: Term): string {
  switch (term.kind) {
    case 'symbol':
      return JSON.stringify(term.name);
    case 'repeat':
      return shapeOf(term.term) + term.operator;
    case 'group':
      return `(${term.alternatives.map(({ terms, action }) => [...terms, ...(action ? [action] : [])].map(shapeOf)).join('|')})`;
    default:
      return `{${term.span.start}}`;
  }
}

/** EBNF as jison and jison-gho lower it. Actions and hosts can see the names and the order of the rules it makes. */
export class EbnfFlattener extends Flattener<Owner> {
  /** What the rule that an alias names was made from. */
  private readonly shapes = new Map<string, string>();
  private readonly firstValueOnly = this.dialect.ebnf === 'first-value';
  private readonly kept = this.firstValueOnly ? 1 : Number.POSITIVE_INFINITY;

  flatten(): FlatGrammar {
    const rulesByName = new Map<string, typeof this.tree.rules>();
    for (const rule of this.tree.rules) {
      const rules = rulesByName.get(rule.name);
      if (rules) rules.push(rule);
      else rulesByName.set(rule.name, [rule]);
    }
    for (const [name, rules] of rulesByName) {
      const owner = ownerNamed(name);
      for (const rule of rules) this.addRule(name, rule, owner);
    }
    return this.flat;
  }

  protected expand(term: Exclude<Term, ActionTerm>, owner: Owner, rhs: Use[]): void {
    if (term.kind === 'symbol') {
      this.addSymbol(term, rhs);
    } else if (term.kind === 'group' && this.isSpliced(term)) {
      for (const use of this.body(term.alternatives[0], owner).rhs) rhs.push(use);
    } else if (term.kind !== 'call') {
      rhs.push({ name: this.helperFor(term, owner), span: term.span, writtenAs: term.alias });
    }
  }

  private isSpliced({ alternatives, alias }: GroupTerm): boolean {
    const [{ terms, action, precedence }] = alternatives;
    if (alternatives.length > 1 || action || precedence || terms.some(({ kind }) => kind === 'action')) return false;
    return !alias || this.firstValueOnly;
  }

  private helperFor(term: GroupTerm | RepeatTerm, owner: Owner): string {
    const { alias, span } = term;
    if (alias && this.shapes.get(alias) === shapeOf(term)) return alias;
    const name = alias && this.isFreeFor(alias, term) ? alias : this.newName(owner, term);
    if (name === alias) this.shapes.set(name, shapeOf(term));
    const inner = ownerNamed(name);
    if (term.kind === 'group') {
      const bodies = term.alternatives.map((alternative) => this.body(alternative, inner));
      this.addGroup(name, bodies, this.kept, span);
    } else {
      const { rhs } = this.body({ terms: [term.term], span }, inner);
      this.addRepetition(name, term.operator, rhs, this.kept, span);
    }
    return name;
  }

  /** An alias names the helper rule, unless that would replace another rule or make the helper its own item. */
  private isFreeFor(alias: string, term: Term): boolean {
    return (
      !this.flat.nonterminals.has(alias) && !this.shapes.has(alias) && !shapeOf(term).includes(JSON.stringify(alias))
    );
  }

  private newName(owner: Owner, term: GroupTerm | RepeatTerm): string {
    const suffix = term.kind === 'group' ? '_group' : SUFFIXES[term.operator];
    // jison counts from 0, and both kinds of repetition together; jison-gho numbers from the second on.
    const counter = this.firstValueOnly ? suffix.replace('_plus', '') : suffix;
    for (let count = owner.counts.get(counter) ?? 0; ; count++) {
      const name = owner.name + suffix + (this.firstValueOnly ? count : count === 0 ? '' : count + 1);
      if (this.flat.nonterminals.has(name)) continue;
      owner.counts.set(counter, count + 1);
      return name;
    }
  }
}
