import type { SymbolId } from '../../grammar/grammar';
import type { Shape } from '../data';
import type { Catalogue } from './catalogue';
import { labelWidth, svg } from './dom';

const BOX_HEIGHT = 24;
const RADIUS = 8;
/** Between boxes on a line, and between lines. */
const GAP = 14;
const LEADING = 8;
/** The room that a branch or a loop takes on each side. */
const BEND = 2 * RADIUS + 4;

interface Canvas {
  tracks: string[];
  boxes: SVGElement[];
}

/** A piece that has been measured. The track enters at its left and leaves at its right, both at height 0. */
interface Piece {
  width: number;
  above: number;
  below: number;
  draw(canvas: Canvas, x: number, y: number): void;
}

const arc = (dx: number, dy: number, clockwise: boolean): string =>
  `a${RADIUS} ${RADIUS} 0 0 ${Number(clockwise)} ${dx * RADIUS} ${dy * RADIUS}`;
const most = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

/** Draws a piece `indent` along a track that is `width` long. */
function onTrack(canvas: Canvas, piece: Piece, x: number, y: number, width: number, indent = 0): void {
  canvas.tracks.push(`M${x} ${y}h${indent}m${piece.width} 0H${x + width}`);
  piece.draw(canvas, x + indent, y);
}

function box(symbol: SymbolId, catalogue: Catalogue): Piece {
  const name = catalogue.data.names[symbol];
  const kind = catalogue.kindOf(symbol);
  const href = catalogue.targetOf(symbol);
  const width = labelWidth(name) + 20;
  const half = BOX_HEIGHT / 2;
  return {
    width,
    above: half,
    below: half,
    draw({ boxes }, x, y) {
      const frame = svg('rect', { x, y: y - half, width, height: BOX_HEIGHT, rx: kind === 'token' ? half : 3 });
      boxes.push(svg(href ? 'a' : 'g', { class: kind, href }, frame, svg('text', { x: x + width / 2, y }, name)));
    },
  };
}

function sequence(pieces: Piece[]): Piece {
  return {
    width: pieces.reduce((sum, { width }, index) => sum + width + (index ? GAP : 0), 0),
    above: most(pieces.map(({ above }) => above)),
    below: most(pieces.map(({ below }) => below)),
    draw(canvas, x, y) {
      for (const [index, piece] of pieces.entries()) {
        const indent = index ? GAP : 0;
        onTrack(canvas, piece, x, y, indent + piece.width, indent);
        x += indent + piece.width;
      }
    },
  };
}

const distanceBetween = (upper: Piece, lower: Piece): number =>
  Math.max(upper.below + LEADING + lower.above, 2 * RADIUS);

function choice(pieces: Piece[]): Piece {
  const width = most(pieces.map((piece) => piece.width)) + 2 * BEND;
  const depths = [0];
  for (let at = 1; at < pieces.length; at++) depths.push(depths[at - 1] + distanceBetween(pieces[at - 1], pieces[at]));
  return {
    width,
    above: pieces[0].above,
    below: depths[pieces.length - 1] + pieces[pieces.length - 1].below,
    draw(canvas, x, y) {
      onTrack(canvas, pieces[0], x, y, width, BEND);
      for (let at = 1; at < pieces.length; at++) {
        const drop = depths[at] - 2 * RADIUS;
        canvas.tracks.push(
          `M${x} ${y}${arc(1, 1, true)}v${drop}${arc(1, 1, false)}`,
          `M${x + width} ${y}${arc(-1, 1, false)}v${drop}${arc(-1, 1, true)}`,
        );
        onTrack(canvas, pieces[at], x + 2 * RADIUS, y + depths[at], width - 4 * RADIUS, BEND - 2 * RADIUS);
      }
    },
  };
}

function loop(item: Piece, between: Piece, isBackwards: boolean): Piece {
  const inner = Math.max(item.width, between.width) + GAP;
  const width = inner + 2 * RADIUS;
  const depth = distanceBetween(item, between) + (between.width ? 0 : 2);
  return {
    width,
    above: item.above,
    below: depth + Math.max(between.below, 4),
    draw(canvas, x, y) {
      const drop = depth - 2 * RADIUS;
      const arrow = x + (between.width ? RADIUS + 1 : width / 2);
      const tail = isBackwards ? -4 : 4;
      onTrack(canvas, item, x, y, width, (width - item.width) / 2);
      onTrack(canvas, between, x + RADIUS, y + depth, inner, (inner - between.width) / 2);
      canvas.tracks.push(
        `M${x + RADIUS} ${y}${arc(-1, 1, false)}v${drop}${arc(1, 1, false)}`,
        `M${x + width - RADIUS} ${y}${arc(1, 1, true)}v${drop}${arc(-1, 1, true)}`,
        `M${arrow + tail / 2} ${y + depth - 4}l${-tail} 4l${tail} 4`,
      );
    },
  };
}

/** The way back round a loop runs from right to left, so what stands on it is laid out `isBackwards`. */
function measure(shape: Shape, catalogue: Catalogue, isBackwards: boolean): Piece {
  if (typeof shape === 'number') return box(shape, catalogue);
  const inner = (part: Shape) => measure(part, catalogue, isBackwards);
  if ('loop' in shape) return loop(inner(shape.loop), measure(shape.between, catalogue, !isBackwards), isBackwards);
  if ('choice' in shape) return shape.choice.length > 0 ? choice(shape.choice.map(inner)) : sequence([]);
  return sequence((isBackwards ? shape.sequence.toReversed() : shape.sequence).map(inner));
}

export function drawRailroad(name: string, shape: Shape, catalogue: Catalogue): SVGElement {
  const piece = measure(shape, catalogue, false);
  const canvas: Canvas = { tracks: [], boxes: [] };
  const length = piece.width + 2 * GAP;
  const y = Math.max(piece.above, 7) + 3;
  const height = y + Math.max(piece.below, 7) + 3;
  onTrack(canvas, piece, 2, y, length, GAP);
  canvas.tracks.push(`M2 ${y - 7}v14m${length} 0v-14`);
  return svg(
    'svg',
    { class: 'railroad', width: length + 4, height, role: 'group', 'aria-label': `Diagram of ${name}` },
    svg('path', { d: canvas.tracks.join('') }),
    canvas.boxes,
  );
}
