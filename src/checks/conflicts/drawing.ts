import type { Derivation } from '../../diagnostics';
import type { Grammar } from '../../grammar/grammar';
import { DOT, type Tree } from '../../lr/examples/tree';
import { spell, spellSequence } from './spelling';

const MAX_LINES = 24;
const MAX_WIDTH = 200;

export function toDerivation(grammar: Grammar, tree: Tree): Derivation {
  if (tree === DOT) return { symbol: '•' };
  const symbol = spell(grammar, tree.symbol);
  return tree.children ? { symbol, children: tree.children.map((child) => toDerivation(grammar, child)) } : { symbol };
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
