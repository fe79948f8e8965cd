// Finds patterns, such as `(a+)+b`, on which a backtracking regex can take exponential time. The DFA is immune to that,
// but a rule that runs as a regex is not.
//
// It happens when two different paths lead from a node back to itself and read the same text. That text is called a
// pump, and each repeat of it doubles the number of paths.
import { type CharSet, contains } from '../characters/char-set';
import { Alphabet } from './alphabet';
import { takesSteps } from './backtracker';
import { Budget, Overflow } from './budget';
import { classSamples } from './explore';
import { Nfa, type NfaNode, type UnitNode } from './nfa';
import { expandedSize, type Pattern } from './pattern';

/** The search gives up on a pattern with more nodes than this, and after this many steps over all patterns. */
const MAX_SIZE = 10_000;
const MAX_STEPS = 2_000_000;
/** How often a pump is repeated in a trial. A true one then has about 2 ** REPEATS paths. */
const REPEATS = 15;

const NO_MATCH: Pattern = { kind: 'unit', set: [] };

/** Makes backreferences and lookbehinds fail. An NFA cannot follow them, so no warning may rest on them. */
function regularPart(pattern: Pattern): Pattern {
  if (pattern.kind === 'backreference' || pattern.kind === 'lookbehind') return NO_MATCH;
  if ('parts' in pattern) return { ...pattern, parts: pattern.parts.map(regularPart) };
  return 'body' in pattern ? { ...pattern, body: regularPart(pattern.body) } : pattern;
}

function unitNodesFrom(start: NfaNode): UnitNode[] {
  const reached = new Set([start]);
  for (const node of reached) {
    if (node.kind === 'split') for (const way of node.ways) reached.add(way);
    if (node.kind === 'lookahead') reached.add(node.body);
    if ('next' in node) reached.add(node.next);
  }
  return [...reached].filter((node) => node.kind === 'unit');
}

/** Two paths that have read the same text. */
interface Pair {
  a: UnitNode;
  b: UnitNode;
  text: string;
}

/**
 * Looks for pumps by walking the product of the NFA with itself (Weber and Seidl, "On the degree of ambiguity of finite
 * automata", 1991). An assertion may rule out one of the two paths, and a regex that succeeds on the first never tries
 * the second. So each pump is confirmed by running a backtracker on it.
 */
class AmbiguitySearch {
  private readonly budget: Budget;
  private readonly nfa = new Nfa();
  private readonly nodes: UnitNode[];
  /** A character of each class, and the empty text. */
  private readonly samples: string[];
  private readonly followerLists = new Map<UnitNode, UnitNode[]>();

  constructor(pattern: Pattern, budget: Budget) {
    this.budget = budget;
    this.nodes = unitNodesFrom(this.nfa.add(regularPart(pattern), this.nfa.accept(0)));
    this.samples = [...classSamples(new Alphabet(this.nfa.labels)).values()];
  }

  find(): string | undefined {
    for (const node of this.nodes) {
      for (const pump of this.pumpsAt(node)) {
        if (this.samples.some((ending) => this.isSlow(node, pump.repeat(REPEATS + 1) + ending))) return pump;
      }
    }
    return undefined;
  }

  private isSlow(node: UnitNode, text: string): boolean {
    this.budget.spend(text.length);
    const units = text.split('').map((char) => char.charCodeAt(0));
    // Even a single path takes some steps for each unit, so the threshold grows with the text.
    return takesSteps(node, units, 2 ** REPEATS + 10 * units.length, this.budget);
  }

  /** Texts on which two paths part at `node` and are both back at it. */
  private *pumpsAt(node: UnitNode): Generator<string> {
    const followers = this.followers(node);
    const seen = new Set<number>();
    const pairs: Pair[] = [];
    const returns: string[] = [];
    const reach = (a: UnitNode, b: UnitNode, text: string) => {
      this.budget.spend(1);
      const key = Math.min(a.id, b.id) * this.nfa.size + Math.max(a.id, b.id);
      if (a === node && b === node) returns.push(text);
      else if (!seen.has(key)) pairs.push({ a, b, text });
      seen.add(key);
    };
    followers.forEach((a, index) => {
      for (const b of followers.slice(index + 1)) reach(a, b, '');
    });
    for (const { a, b, text } of pairs) {
      const char = this.sharedSamples(a, b)[0];
      if (char === undefined) continue;
      for (const nextA of this.followers(a)) for (const nextB of this.followers(b)) reach(nextA, nextB, text + char);
    }
    for (const rest of new Set(returns)) for (const char of this.sharedSamples(node, node)) yield char + rest;
  }

  private sharedSamples(a: UnitNode, b: UnitNode): string[] {
    this.budget.spend(this.samples.length);
    const isIn = (set: CharSet, char: string) => char !== '' && contains(set, char.charCodeAt(0));
    return this.samples.filter((char) => isIn(a.label.set, char) && isIn(b.label.set, char));
  }

  /** The nodes that can read the next unit, whatever the assertions say. A node with two paths is listed twice. */
  private followers(from: UnitNode): UnitNode[] {
    let followers = this.followerLists.get(from);
    if (followers) return followers;
    followers = [];
    const visits = new Map<number, number>();
    const pending = [{ node: from.next, inEmptyIteration: false }];
    for (const { node, inEmptyIteration } of pending) {
      this.budget.spend(1);
      const key = 2 * node.id + (inEmptyIteration ? 1 : 0);
      const count = visits.get(key) ?? 0;
      if (count === 2 || node.kind === 'accept' || (node.kind === 'leave' && inEmptyIteration)) continue;
      visits.set(key, count + 1);
      if (node.kind === 'unit') followers.push(node);
      else if (node.kind === 'split') for (const way of node.ways) pending.push({ node: way, inEmptyIteration });
      else pending.push({ node: node.next, inEmptyIteration: inEmptyIteration || node.kind === 'enter' });
    }
    this.followerLists.set(from, followers);
    return followers;
  }
}

/**
 * For each pattern, a text whose every repeat at least doubles the time that a backtracking regex can take to fail,
 * if one is found.
 */
export function findExponentialTexts(patterns: Pattern[]): (string | undefined)[] {
  const steps = MAX_STEPS / patterns.length;
  return patterns.map((pattern) => {
    if (expandedSize(pattern) > MAX_SIZE) return undefined;
    try {
      return new AmbiguitySearch(pattern, new Budget(steps, 1)).find();
    } catch (error) {
      if (error instanceof Overflow) return undefined;
      throw error;
    }
  });
}
