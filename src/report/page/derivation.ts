import type { Derivation } from '../../diagnostics';
import { labelWidth, svg } from './dom';

const DOT = '•';
const ROW = 38;
const GAP = 12;
const HALF_LABEL = 10;
/** A tree shrinks this far to fit, and then scrolls. */
const SMALLEST_SCALE = 0.75;

interface Placed {
  label: string;
  kind: string;
  x: number;
  depth: number;
  children: Placed[];
}

function withEmptyShown(children: Derivation[]): Derivation[] {
  return children.every(({ symbol }) => symbol === DOT) ? [{ symbol: 'ε' }, ...children] : children;
}

function widthOf({ symbol, children }: Derivation): number {
  const below = children ? withEmptyShown(children).reduce((sum, child) => sum + widthOf(child), 0) : 0;
  return Math.max(labelWidth(symbol) + GAP, below);
}

function place(node: Derivation, left: number, depth: number, all: Placed[]): Placed {
  const width = widthOf(node);
  const below = node.children ? withEmptyShown(node.children) : [];
  const widths = below.map(widthOf);
  let at = left + (width - widths.reduce((sum, each) => sum + each, 0)) / 2;
  const children = below.map((child, index) => {
    at += widths[index];
    return place(child, at - widths[index], depth + 1, all);
  });
  const half = (labelWidth(node.symbol) + GAP) / 2;
  const joined = children.filter(({ kind }) => kind !== 'dot');
  const middle = joined.length > 0 ? (joined[0].x + joined[joined.length - 1].x) / 2 : left + half;
  const isAtConflict = below.some(({ symbol }) => symbol === DOT);
  const placed = {
    label: node.symbol,
    kind: node.symbol === DOT ? 'dot' : isAtConflict ? 'contested' : node.children ? 'rule' : 'leaf',
    x: Math.min(Math.max(middle, left + half), left + width - half),
    depth,
    children: joined,
  };
  all.push(placed);
  return placed;
}

function bracketed({ symbol, children }: Derivation): string {
  return children ? `${symbol} [ ${children.map(bracketed).join(' ')} ]` : symbol;
}

/** A tree whose leaves stand on one line, so that they read as the example. */
export function drawDerivation(derivation: Derivation): SVGElement {
  const nodes: Placed[] = [];
  place(derivation, 0, 0, nodes);
  const bottom = nodes.reduce((deepest, { depth }) => Math.max(deepest, depth), 0);
  const yOf = (depth: number) => HALF_LABEL + 2 + depth * ROW;
  const rowOf = ({ depth, children }: Placed) => (children.length > 0 ? depth : bottom);
  const edges = (parent: Placed) => {
    const fork = yOf(parent.depth) + ROW / 2;
    return parent.children
      .map(
        (child) =>
          `M${parent.x} ${yOf(parent.depth) + HALF_LABEL}V${fork}H${child.x}V${yOf(rowOf(child)) - HALF_LABEL}`,
      )
      .join('');
  };
  const [width, height] = [widthOf(derivation), yOf(bottom) + HALF_LABEL + 2];
  const drawing = svg(
    'svg',
    { class: 'derivation', width, viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': bracketed(derivation) },
    nodes.map((node) => node.children.length > 0 && svg('path', { class: node.kind, d: edges(node) })),
    nodes.map((node) => svg('text', { class: node.kind, x: node.x, y: yOf(rowOf(node)) }, node.label)),
  );
  drawing.style.minWidth = `${width * SMALLEST_SCALE}px`;
  return drawing;
}
