// Draws a diagram as SVG.
import ELK from 'elkjs';
import { graphOf, INTERFACE_SIZE, LINE_HEIGHT } from './graph.mjs';

const BALL_RADIUS = 8;
const STYLE = `
  text { font: 13px monospace; fill: #1f2933; white-space: pre }
  rect, circle, path { fill: none; stroke: #3e4c59; stroke-width: 1.3 }
  .paper { fill: #fff; stroke: none }
  .container { fill: #52606d; fill-opacity: 0.06; stroke: #9aa5b1 }
  .component, .icon { fill: #e3f0ff }
  .port, circle { fill: #fff }
  .name { font-weight: bold }
  .dashed { stroke-dasharray: 6 4 }
  .solid, .dashed { marker-end: url(#arrow) }`;
const ARROW = `<marker id="arrow" markerUnits="userSpaceOnUse" markerWidth="12" markerHeight="12" refX="10" refY="6"
  orient="auto"><path d="M1 1L10 6L1 11"/></marker>`;

/** Text stays text, and loses the characters that XML cannot hold. */
function escaped(text) {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const textAt = (x, y, text, attributes = '') => `<text x="${x}" y="${y + 12}"${attributes}>${escaped(text)}</text>`;
const drawLabels = ({ labels = [] }) => labels.map(({ x, y, text }) => textAt(x, y, text));
const drawRect = (kind, { x, y, width, height }) =>
  `<rect class="${kind}" x="${x}" y="${y}" width="${width}" height="${height}"/>`;

/** UML's sign for a component: a box with two tabs. */
function drawIcon(x, y) {
  const tab = (top) => drawRect('icon', { x: x - 3, y: y + top, width: 6, height: 3 });
  return [drawRect('icon', { x, y, width: 11, height: 14 }), tab(2.5), tab(8.5)];
}

function drawBox(node) {
  const { type, title, x, y, width, height, children = [] } = node;
  const isHeading = type === 'container' || children.length > 0;
  const left = isHeading ? x + 12 : x + width / 2;
  const top = isHeading ? y + 8 : y + (height - title.length * LINE_HEIGHT) / 2;
  const attributes = (row) =>
    (isHeading ? '' : ' text-anchor="middle"') + (row === title.length - 1 ? ' class="name"' : '');
  return [
    drawRect(type, node),
    ...(type === 'component' ? drawIcon(x + width - 18, y + 6) : []),
    ...title.map((text, row) => textAt(left, top + row * LINE_HEIGHT, text, attributes(row))),
  ];
}

function drawBall(node) {
  const radius = INTERFACE_SIZE / 2;
  return [`<circle cx="${node.x + radius}" cy="${node.y + radius}" r="${BALL_RADIUS}"/>`, ...drawLabels(node)];
}

function drawLink(edge) {
  const { style, sources, targets, sections } = edge;
  const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint]);
  const [start, end] = [points[0], points.at(-1)];
  // ELK stops at the edge of an interface, which leaves room for a socket around the ball.
  const radius = INTERFACE_SIZE / 2;
  const gap = radius - BALL_RADIUS;
  if (sources[0].endsWith('.out')) points.unshift({ x: start.x - gap, y: start.y });
  if (targets[0].endsWith('.in') && style !== 'requires') points.push({ x: end.x + gap, y: end.y });
  const socket = style === 'requires' ? `m${radius} ${-radius}a${radius} ${radius} 0 0 0 0 ${2 * radius}` : '';
  return [
    `<path class="${style}" d="M${points.map(({ x, y }) => `${x} ${y}`).join('L')}${socket}"/>`,
    ...drawLabels(edge),
  ];
}

function descendants({ children = [] }) {
  return children.flatMap((child) => [child, ...descendants(child)]);
}

export function layOut(members) {
  return new ELK().layout(graphOf(members));
}

/** The SVG document for what component-diagram.jison parses. */
export async function render(members) {
  const graph = await layOut(members);
  const { width, height, edges = [] } = graph;
  const nodes = descendants(graph);
  const ports = nodes.filter(({ type }) => type !== 'interface').flatMap((node) => node.ports ?? []);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    '<title>Component diagram</title>',
    `<style>${STYLE}\n</style>`,
    ARROW,
    drawRect('paper', { x: 0, y: 0, width, height }),
    ...nodes.flatMap((node) => (node.type === 'interface' ? drawBall(node) : drawBox(node))),
    ...edges.flatMap(drawLink),
    ...ports.flatMap((port) => [drawRect('port', port), ...drawLabels(port)]),
    '</svg>\n',
  ].join('\n');
}
