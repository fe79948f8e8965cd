import type { Derivation } from '../../diagnostics';
import type { Expansion, Grammar, ProductionId } from '../../grammar/grammar';
import { DOT, type Tree } from '../../lr/examples/tree';
import { spell, spellSequence } from './spelling';

const MAX_LINES = 24;
const MAX_WIDTH = 200;

/** The productions that a node with children can stand for. There are several only if the grammar is ambiguous. */
export function productionsOf({ symbols, productions }: Grammar, { symbol, children = [] }: Tree): ProductionId[] {
  const rhs = children.flatMap((child) => (child === DOT ? [] : child.symbol)).join();
  return symbols[symbol].productions.filter((id) => productions[id].rhs.join() === rhs);
}

/** Puts the children of an expanded production back under the rules that were inlined. Takes them off `rest`. */
function regroup({ parts }: Expansion, rest: Tree[]): Tree[] {
  return parts.flatMap((part) =>
    part ? { symbol: part.production.lhs, children: regroup(part, rest) } : rest.splice(0, rest[0] === DOT ? 2 : 1),
  );
}

/** The tree in the grammar's rules as they were written. `reduced` is the production that ends at the dot, if one does. */
function asWritten(grammar: Grammar, tree: Tree, reduced?: ProductionId): Tree {
  if (!tree.children) return tree;
  const rest = tree.children.map((child) => asWritten(grammar, child, reduced));
  const production = (rest.at(-1) === DOT ? reduced : undefined) ?? productionsOf(grammar, tree)[0];
  const expansion = grammar.productions[production]?.expansion;
  return { symbol: tree.symbol, children: expansion ? [...regroup(expansion, rest), ...rest] : rest };
}

export function toDerivation(grammar: Grammar, root: Tree, reduced?: ProductionId): Derivation {
  const spelled = (tree: Tree): Derivation => {
    if (tree === DOT) return { symbol: '•' };
    const symbol = spell(grammar, tree.symbol);
    return tree.children ? { symbol, children: tree.children.map(spelled) } : { symbol };
  };
  return spelled(grammar.written ? asWritten(grammar, root, reduced) : root);
}

function leavesOf({ symbol, children }: Derivation): string[] {
  return children ? children.flatMap(leavesOf) : [symbol];
}

/** The symbols that a derivation ends in. */
export function sentenceOf(derivation: Derivation): string {
  return spellSequence(leavesOf(derivation));
}

/**
 * Draws what each symbol derives below it, from right to left so that no lines cross:
 *
 *     s → a b
 *         │ └ c → Y
 *         └ X •
 */
export function draw(derivation: Derivation): string[] {
  const lines = drawChildren(derivation, `${derivation.symbol} → `, '');
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES), '…'] : lines;
  return shown.map((line) => (line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)}…` : line));
}

/** `lead` starts the first line, and `margin` has the strokes that pass the lines below it. */
function drawChildren({ children = [] }: Derivation, lead: string, margin: string): string[] {
  if (children.length === 1 && children[0].children) {
    return drawChildren(children[0], `${lead}${children[0].symbol} → `, margin);
  }
  const isEmpty = children.every(({ symbol }) => symbol === '•');
  let line = lead + (isEmpty ? '%empty ' : '');
  let strokes = margin;
  const below: string[][] = [];
  for (const child of children) {
    if (child.children) {
      strokes = strokes.padEnd(line.length);
      below.unshift(drawChildren(child, `${strokes}└ `, strokes));
      strokes += '│';
    }
    line += `${child.symbol} `;
  }
  return [line.trimEnd(), ...below.flat()];
}
