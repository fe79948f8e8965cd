// Patterns to an NFA, by Thompson's construction ("Regular expression search algorithm", 1968). A pattern is built from
// its end to its start, so each node is made with its successor already known.
import { ALL_UNITS, type CharSet } from '../characters/char-set';
import { minLength, type Pattern } from './pattern';

/** The units that a node reads. Equal sets share one label, so that its id can stand for them. */
export interface Label {
  id: number;
  set: CharSet;
}

export interface UnitNode {
  kind: 'unit';
  id: number;
  label: Label;
  next: NfaNode;
}

export interface AcceptNode {
  kind: 'accept';
  id: number;
  /** How many of the units last read are trailing context, and so no part of the token. */
  context: number;
}

/**
 * A `split` lists its ways in the order that a backtracking regex tries them. JavaScript rejects an optional
 * iteration of a loop if it reads nothing, so where that could happen, `enter` and `leave` surround the iteration.
 * A `boundary` is `\b` or `\B`, and its `word` node reads one word character.
 */
export type NfaNode =
  | UnitNode
  | AcceptNode
  | { kind: 'split'; id: number; ways: NfaNode[] }
  | { kind: 'enter' | 'leave' | 'start'; id: number; next: NfaNode }
  | { kind: 'boundary'; id: number; word: UnitNode; negate: boolean; next: NfaNode }
  | { kind: 'lookahead'; id: number; body: NfaNode; negate: boolean; next: NfaNode };

export class Nfa {
  size = 0;
  readonly labels: Label[] = [];
  /** The word characters of each kind of `\b` in use. */
  readonly wordLabels = new Set<Label>();
  private readonly labelsBySet = new Map<CharSet, Label>();
  private readonly labelsByBounds = new Map<string, Label>();
  private readonly oneUnitLookaheads = new Map<Label, UnitNode>();
  private readonly lookaheadEnd = this.accept(0);
  /** The body of a lookahead that holds anywhere but at the end of input. */
  readonly anyUnit = this.oneUnitLookahead(ALL_UNITS);

  accept(context: number): AcceptNode {
    return { kind: 'accept', id: this.size++, context };
  }

  label(set: CharSet): Label {
    let label = this.labelsBySet.get(set);
    if (label) return label;
    const bounds = set.join();
    label = this.labelsByBounds.get(bounds);
    if (!label) {
      label = { id: this.labels.length, set };
      this.labels.push(label);
      this.labelsByBounds.set(bounds, label);
    }
    this.labelsBySet.set(set, label);
    return label;
  }

  split(ways: NfaNode[]): NfaNode {
    return { kind: 'split', id: this.size++, ways };
  }

  /** The node from which `pattern` is read, and then `next`. */
  add(pattern: Pattern, next: NfaNode): NfaNode {
    switch (pattern.kind) {
      case 'unit':
        return { kind: 'unit', id: this.size++, label: this.label(pattern.set), next };
      case 'sequence': {
        let node = next;
        for (let i = pattern.parts.length - 1; i >= 0; i--) node = this.add(pattern.parts[i], node);
        return node;
      }
      case 'choice':
        return this.split(pattern.parts.map((part) => this.add(part, next)));
      case 'repeat':
        return this.addRepeat(pattern, next);
      case 'start':
        return { kind: 'start', id: this.size++, next };
      case 'end':
        return this.lookahead(this.anyUnit, true, next);
      case 'boundary': {
        const word = this.oneUnitLookahead(pattern.word);
        this.wordLabels.add(word.label);
        return { kind: 'boundary', id: this.size++, word, negate: pattern.negate, next };
      }
      case 'lookahead': {
        const { body, negate } = pattern;
        const entry = body.kind === 'unit' ? this.oneUnitLookahead(body.set) : this.add(body, this.lookaheadEnd);
        return this.lookahead(entry, negate, next);
      }
      default:
        throw new Error(`An NFA cannot hold a ${pattern.kind}`);
    }
  }

  private lookahead(body: NfaNode, negate: boolean, next: NfaNode): NfaNode {
    return { kind: 'lookahead', id: this.size++, body, negate, next };
  }

  /** The body of a lookahead at one unit. Rules share it, and so share the guards made from it. */
  private oneUnitLookahead(set: CharSet): UnitNode {
    const label = this.label(set);
    let node = this.oneUnitLookaheads.get(label);
    if (!node) {
      node = { kind: 'unit', id: this.size++, label, next: this.lookaheadEnd };
      this.oneUnitLookaheads.set(label, node);
    }
    return node;
  }

  private addRepeat({ body, min, max, greedy }: Extract<Pattern, { kind: 'repeat' }>, next: NfaNode): NfaNode {
    const mayBeEmpty = minLength(body) === 0;
    const optionalIteration = (after: NfaNode): NfaNode => {
      if (!mayBeEmpty) return this.add(body, after);
      const iteration = this.add(body, { kind: 'leave', id: this.size++, next: after });
      return { kind: 'enter', id: this.size++, next: iteration };
    };
    const inOrder = (iteration: NfaNode) => (greedy ? [iteration, next] : [next, iteration]);

    let node = next;
    let required = min;
    if (max === Infinity) {
      const ways: NfaNode[] = [];
      node = this.split(ways);
      const iteration = optionalIteration(node);
      ways.push(...inOrder(iteration));
      if (required > 0 && !mayBeEmpty) {
        node = iteration;
        required--;
      }
    } else {
      for (let count = min; count < max; count++) node = this.split(inOrder(optionalIteration(node)));
    }
    for (; required > 0; required--) node = this.add(body, node);
    return node;
  }
}
