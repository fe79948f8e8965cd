import { ALL_UNITS, type CharSet } from '../characters/char-set';
import { minLength, type Pattern } from './pattern';

/** Equal sets are one object, so that an id can stand for them. */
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
  /** The units of trailing context that the match ends with. */
  context: number;
}

/**
 * A `split` lists its ways in the order that a backtracking regex tries them. `enter` and `leave` surround an
 * optional round of a loop that could be empty, which JavaScript rejects. `word` reads one word character.
 */
export type NfaNode =
  | UnitNode
  | AcceptNode
  | { kind: 'split'; id: number; ways: NfaNode[] }
  | { kind: 'enter' | 'leave' | 'start'; id: number; next: NfaNode }
  | { kind: 'boundary'; id: number; word: UnitNode; negate: boolean; next: NfaNode }
  | { kind: 'lookahead'; id: number; body: NfaNode; negate: boolean; next: NfaNode };

/** Thompson's construction, from the end of a pattern to its start so that nothing needs patching. */
export class Nfa {
  size = 0;
  readonly labels: Label[] = [];
  /** The word characters of each kind of `\b` in use. */
  readonly wordLabels = new Set<Label>();
  private readonly labelsBySet = new Map<CharSet, Label>();
  private readonly labelsByBounds = new Map<string, Label>();
  private readonly peeks = new Map<Label, UnitNode>();
  private readonly lookaheadEnd = this.accept(0);
  /** The body of a lookahead that holds anywhere but at the end of input. */
  readonly anyUnit = this.peek(ALL_UNITS);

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
        const word = this.peek(pattern.word);
        this.wordLabels.add(word.label);
        return { kind: 'boundary', id: this.size++, word, negate: pattern.negate, next };
      }
      case 'lookahead': {
        const { body, negate } = pattern;
        const entry = body.kind === 'unit' ? this.peek(body.set) : this.add(body, this.lookaheadEnd);
        return this.lookahead(entry, negate, next);
      }
      default:
        throw new Error(`An NFA cannot hold a ${pattern.kind}`);
    }
  }

  private lookahead(body: NfaNode, negate: boolean, next: NfaNode): NfaNode {
    return { kind: 'lookahead', id: this.size++, body, negate, next };
  }

  /** The body of a lookahead at one unit. Rules share it, and with it all that is worked out about it. */
  private peek(set: CharSet): UnitNode {
    const label = this.label(set);
    let node = this.peeks.get(label);
    if (!node) {
      node = { kind: 'unit', id: this.size++, label, next: this.lookaheadEnd };
      this.peeks.set(label, node);
    }
    return node;
  }

  private addRepeat({ body, min, max, greedy }: Extract<Pattern, { kind: 'repeat' }>, next: NfaNode): NfaNode {
    const mayBeEmpty = minLength(body) === 0;
    const optionalRound = (after: NfaNode): NfaNode => {
      if (!mayBeEmpty) return this.add(body, after);
      const round = this.add(body, { kind: 'leave', id: this.size++, next: after });
      return { kind: 'enter', id: this.size++, next: round };
    };
    const inOrder = (round: NfaNode) => (greedy ? [round, next] : [next, round]);

    let node = next;
    let required = min;
    if (max === Infinity) {
      const ways: NfaNode[] = [];
      node = this.split(ways);
      const round = optionalRound(node);
      ways.push(...inOrder(round));
      if (required > 0 && !mayBeEmpty) {
        node = round;
        required--;
      }
    } else {
      for (let count = min; count < max; count++) node = this.split(inOrder(optionalRound(node)));
    }
    for (; required > 0; required--) node = this.add(body, node);
    return node;
  }
}
