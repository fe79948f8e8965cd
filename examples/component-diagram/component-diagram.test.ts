import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../../test/support/parsers';
import { layOut, render } from './svg.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const grammar = read('component-diagram.jison');
const { parse } = load(grammar);
const diagram = (text) => parse(`componentDiagram\n${text}`);

const descendants = ({ children = [] }) => children.flatMap((child) => [child, ...descendants(child)]);

test('the grammar has no warnings', () => {
  expect(compile(grammar).diagnostics).toEqual([]);
});

test('containers nest, and hold ports and links', () => {
  expect(diagram('[["a"]] { <<"k">> port "p" [["b"]] { ["c"] ("d") "c" provides "d" } } %% "x" -> "y"')).toMatchObject([
    {
      type: 'container',
      stereotype: 'k',
      ports: [{ name: 'p' }],
      members: [{ name: 'b', members: [{ type: 'component' }, { type: 'interface' }, { style: 'provides' }] }],
    },
  ]);
});

test.each([
  ['->', { style: 'solid' }],
  ['-->', { style: 'dashed' }],
  ['-"uses"->', { style: 'solid', label: 'uses' }],
  ['--"a \\"b\\""-->', { style: 'dashed', label: 'a "b"' }],
  ['requires', { style: 'requires' }],
])('reads the link %s', (arrow, fields) => {
  const link = { type: 'link', from: { name: 'a' }, to: { name: 'b', port: 'p' }, line: 2, ...fields };
  expect(diagram(`"a" ${arrow} "b"."p"`)).toEqual([link]);
});

test.each([
  ['["a"]\n"a" -> "b"', '3: "b" is not declared'],
  ['["a"]\n"a" -> "a"."p"', '3: "a"."p" is not declared'],
  ['["a"] {\n("a") }', '3: "a" is declared twice'],
  ['["a"] ["b"] "a" requires "b"', '2: "b" is not an interface'],
])('rejects %j', async (text, message) => {
  await expect(render(diagram(text))).rejects.toThrow(message);
});

test('each link runs at right angles from its source to its target, and through no component', async () => {
  const graph = await layOut(parse(read('sample.txt')));
  const nodes = descendants(graph);
  const shapes = new Map(nodes.flatMap((node) => [node, ...(node.ports ?? [])]).map((shape) => [shape.id, shape]));
  const meets = (a, b, { x, y, width, height }, margin) =>
    Math.max(a.x, b.x) >= x - margin &&
    Math.min(a.x, b.x) <= x + width + margin &&
    Math.max(a.y, b.y) >= y - margin &&
    Math.min(a.y, b.y) <= y + height + margin;
  expect(graph.edges).toHaveLength(8);
  for (const { sources, targets, sections } of graph.edges) {
    const [{ startPoint, bendPoints = [], endPoint }] = sections;
    expect(meets(startPoint, startPoint, shapes.get(sources[0]), 1)).toBe(true);
    expect(meets(endPoint, endPoint, shapes.get(targets[0]), 1)).toBe(true);
    [...bendPoints, endPoint].reduce((from, to) => {
      expect(Math.min(Math.abs(from.x - to.x), Math.abs(from.y - to.y))).toBeLessThan(0.01);
      expect(nodes.filter((node) => node.type === 'component' && meets(from, to, node, -1))).toEqual([]);
      return to;
    }, startPoint);
  }
});

test('labels stay text', async () => {
  const name = '"</text><script>&amp;\u0001"';
  const svg = await render(diagram(`[${name}] { <<${name}>> port ${name} } ${name} -${name}-> ${name}`));
  expect(svg).not.toMatch(/<script|&amp;/);
  expect(svg.split('&#60;/text&#62;&#60;script&#62;&#38;amp; ')).toHaveLength(5);
});

test('the script draws the picture in the README', () => {
  const output = execFileSync(process.execPath, ['main.mjs', 'sample.txt'], { cwd: new URL('.', import.meta.url) });
  expect(`${output}`).toBe(read('sample.svg'));
});
