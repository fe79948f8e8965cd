// `without`, `with` and `notStartingWith` say once what a language's specification says with a parameter on every rule,
// as ECMAScript does for `yield`. They are lowered by copying the rules that they affect, less some alternatives:
//
//   loop: 'for' without('in', e) ';'       loop: 'for' e~1 ';'
//   e: e 'in' NAME | e '+' NAME | p        e~1:  e~1 '+' NAME | p
//   p: NAME | '(' with('in', e) ')'        p:    NAME | '(' e ')'
//
// A rule that a restriction cannot affect, like `p`, is never copied, since two equal rules would conflict.
import { Refusal } from '../diagnostics';
import { nearestName } from '../nearest-name';
import { LIMITS } from '../syntax/limits';
import type { GrammarTree, Name } from '../syntax/tree';
import type { FlatAlternative, FlatGrammar, Nonterminal, Use } from './flat';

/** The symbols that a rule may not use at any depth, and those that it may not start with. */
interface Bans {
  anywhere: string[];
  first: string[];
}

const NO_BANS: Bans = { anywhere: [], first: [] };

/** Adds to `found` the left side of each alternative that `holds`, until there are no more. */
function closure(
  alternatives: FlatAlternative[],
  holds: (rhs: Use[], found: Set<string>) => boolean,
  found = new Set<string>(),
): Set<string> {
  const users = new Map<string, FlatAlternative[]>();
  for (const alternative of alternatives) for (const use of alternative.rhs) append(users, keyOf(use), alternative);
  const pending = [...alternatives];
  for (const { lhs, rhs } of pending) {
    if (found.has(lhs) || !holds(rhs, found)) continue;
    found.add(lhs);
    for (const user of users.get(lhs) ?? []) pending.push(user);
  }
  return found;
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** A quoted token is told from a rule of the same name. */
const keyOf = ({ name, quote }: Name): string => (quote ? `'${name}'` : name);

const settles = ({ restrictions = [] }: Use, key: string): boolean =>
  restrictions.some(({ kind, symbol }) => kind !== 'notStartingWith' && keyOf(symbol) === key);

class Restrictor {
  private readonly written = new Map<string, FlatAlternative[]>();
  private readonly nullable: Set<string>;
  /** For each banned symbol, the rules that the ban affects. */
  private readonly containing = new Map<string, Set<string>>();
  private readonly starting = new Map<string, Set<string>>();
  /** A number for each set of bans. Copies are named by it, since the bans written out would swamp a report. */
  private readonly numbers = new Map<string, number>();
  /** Every rule that has been asked for, by its name in the result. */
  private readonly copies = new Map<string, { original: string; bans: Bans }>();

  constructor(
    private readonly flat: FlatGrammar,
    private readonly types: GrammarTree['types'],
  ) {
    const { alternatives } = flat;
    for (const alternative of alternatives) append(this.written, alternative.lhs, alternative);
    this.nullable = closure(alternatives, (rhs, found) => rhs.every((use) => found.has(keyOf(use))));
    const uses = alternatives.flatMap(({ rhs }) => rhs);
    const used = new Set(uses.map(keyOf));
    for (const { kind, symbol } of uses.flatMap(({ restrictions }) => restrictions ?? [])) {
      const key = keyOf(symbol);
      if (!used.has(key)) {
        const nearest = nearestName(key, used);
        const notes = nearest ? [`Did you mean ${nearest}?`] : undefined;
        throw new Refusal('bad-template', symbol.span, `${kind} names ${key}, which no rule uses`, notes);
      }
      const reaches = (use: Use, found: Set<string>) => keyOf(use) === key || found.has(keyOf(use));
      if (kind === 'without' && !this.containing.has(key)) {
        const holds = (rhs: Use[], found: Set<string>) => rhs.some((use) => !settles(use, key) && reaches(use, found));
        this.containing.set(key, closure(alternatives, holds));
      } else if (kind === 'notStartingWith' && !this.starting.has(key)) {
        const holds = (rhs: Use[], found: Set<string>) => this.leftEdge(rhs).some((use) => reaches(use, found));
        this.starting.set(key, closure(alternatives, holds));
      }
    }
  }

  restrict(starts: string[]): FlatGrammar {
    const made = new Map<FlatAlternative, FlatAlternative[]>(this.flat.alternatives.map((each) => [each, []]));
    const reached = closureOfUses(this.written, starts);
    const unreachable = [...this.flat.nonterminals.keys()].filter((name) => !reached.has(name));
    for (const name of [...starts, ...unreachable]) this.copies.set(name, { original: name, bans: NO_BANS });
    // Copying one rule may ask for others, which the loop then reaches.
    for (const [lhs, { original, bans }] of this.copies) {
      for (const alternative of this.written.get(original) ?? []) {
        const rhs = this.restrictedRhs(alternative.rhs, bans);
        if (rhs) made.get(alternative)?.push({ ...alternative, lhs, rhs });
      }
    }
    const alternatives = this.withoutEmptied([...made.values()].flat());
    const kept = new Map<string, FlatAlternative[]>();
    for (const alternative of alternatives) append(kept, alternative.lhs, alternative);
    const live = closureOfUses(kept, [...starts, ...unreachable]);
    const result = alternatives.filter(({ lhs }) => live.has(lhs));
    return { nonterminals: this.nonterminalsOf(live), alternatives: withOwnersOfMidRules(result) };
  }

  /** The symbols that can come first: those up to the first that cannot be empty. */
  private leftEdge(rhs: Use[]): Use[] {
    const last = rhs.findIndex((use) => !this.nullable.has(keyOf(use)));
    return last < 0 ? rhs : rhs.slice(0, last + 1);
  }

  /** Undefined if the alternative uses a banned symbol. */
  private restrictedRhs(rhs: Use[], bans: Bans): Use[] | undefined {
    const own = rhs.map((use, index) => bansOn(use, index === 0 ? bans : { ...bans, first: [] }));
    if (rhs.some((use, index) => [...own[index].anywhere, ...own[index].first].includes(keyOf(use)))) return undefined;
    for (const use of this.leftEdge(rhs).slice(1)) {
      const key = bans.first.find((key) => key === keyOf(use) || this.starting.get(key)?.has(keyOf(use)));
      if (key === undefined) continue;
      const message = `notStartingWith cannot keep ${key} from this place, since what comes before may be empty`;
      throw new Refusal('bad-template', use.span, message, ['Write one alternative with that part, and one without.']);
    }
    return rhs.map((use, index) => this.copyFor(use, own[index]));
  }

  private copyFor(use: Use, bans: Bans): Use {
    const original = keyOf(use);
    if (!this.flat.nonterminals.has(original)) return use;
    const anywhere = bans.anywhere.filter((key) => this.containing.get(key)?.has(original)).sort();
    const first = bans.first.filter((key) => this.starting.get(key)?.has(original)).sort();
    const name = anywhere.length + first.length > 0 ? `${original}~${this.numberOf({ anywhere, first })}` : original;
    if (!this.copies.has(name)) this.copies.set(name, { original, bans: { anywhere, first } });
    if (this.copies.size > this.flat.nonterminals.size + LIMITS.templateRules) {
      throw new Refusal('limit-exceeded', use.span, `restrictions make more than ${LIMITS.templateRules} rules`);
    }
    return { ...use, name, writtenAs: use.writtenAs ?? use.name };
  }

  private numberOf(bans: Bans): number {
    const key = JSON.stringify(bans);
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size + 1);
    return this.numbers.get(key) as number;
  }

  /** Drops each copy that can no longer match anything, and the alternatives that need one. */
  private withoutEmptied(alternatives: FlatAlternative[]): FlatAlternative[] {
    const productiveIn = (all: FlatAlternative[], rules: Map<string, unknown>) =>
      closure(all, (rhs, found) => rhs.every((use) => !rules.has(keyOf(use)) || found.has(keyOf(use))));
    const before = productiveIn(this.flat.alternatives, this.flat.nonterminals);
    const after = productiveIn(alternatives, this.copies);
    const emptied = new Set<string>();
    for (const [name, { original }] of this.copies) {
      if (after.has(name) || !before.has(original)) continue;
      if (name === original) {
        const { span } = this.flat.nonterminals.get(name) as Nonterminal;
        throw new Refusal('bad-template', span, `restrictions leave nothing that ${name} can match`);
      }
      emptied.add(name);
    }
    return alternatives.filter(({ lhs, rhs }) => !emptied.has(lhs) && !rhs.some((use) => emptied.has(keyOf(use))));
  }

  /** A copy of a written rule is like an instance of a template, so trees and messages call it by the rule's name. */
  private nonterminalsOf(names: Set<string>): Map<string, Nonterminal> {
    const copiesOf = new Map<string, string[]>();
    for (const [name, { original }] of this.copies) if (names.has(name)) append(copiesOf, original, name);
    const types = new Map(this.types.map(({ symbol, type }) => [keyOf(symbol), type]));
    const nonterminals = new Map<string, Nonterminal>();
    for (const [original, rule] of this.flat.nonterminals) {
      const copy: Nonterminal = rule.madeFor
        ? rule
        : { ...rule, madeFor: 'template', template: original, type: types.get(original) };
      for (const name of copiesOf.get(original) ?? []) nonterminals.set(name, name === original ? rule : copy);
    }
    return nonterminals;
  }
}

/** The bans that hold within a use, given those around it. */
function bansOn({ restrictions = [] }: Use, around: Bans): Bans {
  const [anywhere, first] = [new Set(around.anywhere), new Set(around.first)];
  for (const { kind, symbol } of restrictions) {
    if (kind === 'with') anywhere.delete(keyOf(symbol));
    else (kind === 'without' ? anywhere : first).add(keyOf(symbol));
  }
  return { anywhere: [...anywhere], first: [...first] };
}

/** The roots, and all that their rules use at any depth. */
function closureOfUses(rules: Map<string, FlatAlternative[]>, roots: string[]): Set<string> {
  const found = new Set(roots);
  for (const name of found) for (const { rhs } of rules.get(name) ?? []) for (const use of rhs) found.add(keyOf(use));
  return found;
}

/** A mid-rule action names the symbols before it, so it needs a right side that is still in the grammar. */
function withOwnersOfMidRules(alternatives: FlatAlternative[]): FlatAlternative[] {
  const owners = new Map(alternatives.flatMap(({ rhs }) => rhs.map((use) => [keyOf(use), rhs] as const)));
  return alternatives.map((alternative) => {
    const { lhs, within } = alternative;
    return within ? { ...alternative, within: { ...within, rhs: owners.get(lhs) ?? within.rhs } } : alternative;
  });
}

/** The grammar with its restrictions carried out. */
export function applyRestrictions(flat: FlatGrammar, starts: Name[], { types }: GrammarTree): FlatGrammar {
  const isRestricted = flat.alternatives.some(({ rhs }) => rhs.some(({ restrictions }) => restrictions));
  return isRestricted ? new Restrictor(flat, types).restrict(starts.map(({ name }) => name)) : flat;
}
