import { ACCEPT_SYMBOL, type Grammar, type SymbolId } from '../grammar/grammar';
import type { Shape } from './data';

/** Past these, a helper rule gets a diagram of its own. Templates that repeat an argument grow exponentially. */
const MAX_INLINED_SYMBOLS = 500;
const MAX_INLINED_DEPTH = 50;

const TRACK: Shape = { sequence: [] };

const stepsOf = (shape: Shape): Shape[] =>
  typeof shape === 'object' && 'sequence' in shape ? shape.sequence : [shape];
const waysOf = (shape: Shape): Shape[] => (typeof shape === 'object' && 'choice' in shape ? shape.choice : [shape]);
const isTrack = (shape: Shape): boolean => stepsOf(shape).length === 0;

function sequence(shapes: Shape[]): Shape {
  const steps = shapes.flatMap(stepsOf);
  return steps.length === 1 ? steps[0] : { sequence: steps };
}

/** A bare track comes first, so that what is optional hangs below the main line. */
function choice(shapes: Shape[]): Shape {
  const all = shapes.flatMap(waysOf);
  const ways = [...(all.some(isTrack) ? [TRACK] : []), ...all.filter((way) => !isTrack(way))];
  return ways.length === 1 ? ways[0] : { choice: ways };
}

function sizeOf(shape: Shape): number {
  if (typeof shape === 'number') return 1;
  const parts = 'loop' in shape ? [shape.loop, shape.between] : 'choice' in shape ? shape.choice : shape.sequence;
  return parts.reduce<number>((sum, part) => sum + sizeOf(part), 0);
}

/** Draws rules as they were written, by putting back what lowering moved out to helper rules. */
class Shaper {
  private readonly shapes = new Map<SymbolId, Shape>();
  private readonly open = new Set<SymbolId>();
  /** The rules that get a diagram. */
  readonly drawn = new Set<SymbolId>();

  private readonly rulesByName: Map<string | undefined, SymbolId>;

  constructor(private readonly grammar: Grammar) {
    this.rulesByName = new Map(grammar.symbols.flatMap(({ name, terminal }, id) => (terminal ? [] : [[name, id]])));
  }

  shapeOf(symbol: SymbolId): Shape {
    let shape = this.shapes.get(symbol);
    if (shape === undefined) {
      const { productions, madeFor } = this.grammar.symbols[symbol];
      const bodies = productions.map((id) => this.grammar.productions[id].rhs);
      this.open.add(symbol);
      shape = (madeFor && this.repetition(symbol, bodies)) ?? this.alternatives(bodies);
      this.open.delete(symbol);
      this.shapes.set(symbol, shape);
    }
    return shape;
  }

  private use(symbol: SymbolId): Shape {
    const { terminal, madeFor, template } = this.grammar.symbols[symbol];
    if (terminal || !madeFor) return symbol;
    // A copy that a restriction made of a rule is drawn as that rule.
    const original = this.rulesByName.get(template);
    if (original !== undefined) return original;
    if (!this.open.has(symbol) && this.open.size < MAX_INLINED_DEPTH) {
      const shape = this.shapeOf(symbol);
      if (!this.drawn.has(symbol) && sizeOf(shape) <= MAX_INLINED_SYMBOLS) return shape;
    }
    this.drawn.add(symbol);
    return symbol;
  }

  private alternatives(bodies: SymbolId[][]): Shape {
    return choice(bodies.map((body) => sequence(body.map((symbol) => this.use(symbol)))));
  }

  /** A loop, if the rule uses itself only at the start of alternatives, or only at their end. */
  private repetition(self: SymbolId, bodies: SymbolId[][]): Shape | undefined {
    const bases = bodies.filter((body) => !body.includes(self));
    const recursive = bodies.filter((body) => body.includes(self));
    const isLeft = recursive.every((body) => body.lastIndexOf(self) === 0);
    const isRight = recursive.every((body) => body.indexOf(self) === body.length - 1);
    if (bases.length === 0 || recursive.length === 0 || (!isLeft && !isRight)) return undefined;

    const rounds = recursive.map((body) => body.filter((symbol) => symbol !== self));
    const [[base], [round]] = [bases, rounds];
    const cut = isLeft ? round.length - base.length : base.length;
    const [before, after] = [round.slice(0, cut), round.slice(cut)];
    const [item, separator] = isLeft ? [after, before] : [before, after];
    if (bodies.length === 2 && base.length > 0 && `${item}` === `${base}`) {
      return { loop: this.alternatives(bases), between: this.alternatives([separator]) };
    }
    const parts = [this.alternatives(bases), choice([TRACK, { loop: this.alternatives(rounds), between: TRACK }])];
    return sequence(isLeft ? parts : parts.reverse());
  }
}

/** The diagram of each rule in the order of the file, and then of the helpers that cannot be drawn in place. */
export function diagramsOf(grammar: Grammar): Map<SymbolId, Shape> {
  const shaper = new Shaper(grammar);
  for (const { lhs } of grammar.productions) {
    if (lhs !== ACCEPT_SYMBOL && !grammar.symbols[lhs].madeFor) shaper.drawn.add(lhs);
  }
  const diagrams = new Map<SymbolId, Shape>();
  // Shaping one rule may add others.
  for (const symbol of shaper.drawn) diagrams.set(symbol, shaper.shapeOf(symbol));
  return diagrams;
}
