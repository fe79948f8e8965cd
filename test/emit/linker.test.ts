// Whatever compiles must link to code that means the same. These link small runtimes of their own.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { runtimeTemplates } from '../../scripts/derive-runtime.mjs';
import { linkRuntime } from '../../src/emit/link-runtime';
import { typeErrors } from '../support/typescript';

const MARKS = `export declare const uses: any; export declare const slots: any; export declare const offers: any;
export declare const SIZE: number; export declare function bindSlots(bound: any): any; export declare function offered(members: any): any;`;
const HEAD = "import { bindSlots, offered, offers, SIZE, slots, uses } from './marks';\n";

function templatesOf(main, others = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'zubr-runtime-'));
  const host = main.includes('bindSlots(') ? '' : '\nexport const host = bindSlots({});';
  const files = { ...others, marks: MARKS, main: HEAD + main + host, exports: "export { host, run } from './main';" };
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, `${name}.ts`), text);
    }
    return runtimeTemplates(join(folder, 'exports.ts'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const link = (templates, features, more = {}) =>
  linkRuntime({ roots: ['run'], host: 'host', features, data: { SIZE: () => '7' }, ...more }, templates).expression;
const runOf = (...request) => new Function(`return ${link(...request)}`)()[0];

const CASES = [
  [
    'a block keeps its own constants',
    'const x = 1; if (uses.a) { const x = 2; out.push(x); } out.push(x);',
    [2, 1],
    [1],
  ],
  [
    'an else stays with its if',
    'if (out.length) if (uses.a) out.push(1); else out.push(2); else out.push(3);',
    [3],
    [3],
  ],
  [
    'an if that loses its else takes no other',
    'if (!out.length) { if (uses.a) if (out.length) out.push(1); } else out.push(2);',
    [],
    [],
  ],
  [
    'a test may lead a condition',
    'if (uses.a && !out.length) out.push(1); else if (!uses.a) out.push(2); else out.push(3);',
    [1],
    [2],
  ],
  [
    'an object stays an expression',
    'out.push((() => (uses.a ? { n: 1 } : { n: 2 }))().n, ((): any => uses.a && { n: 3 })());',
    [1, { n: 3 }],
    [2, false],
  ],
  ['a local hides a constant', 'const LIMIT = 1; out.push(LIMIT, { LIMIT }.LIMIT, outer());', [1, 1, 5], [1, 1, 5]],
  ['a negative constant is one operand', 'out.push(1 - LOW, { LOW }.LOW, SIZE);', [3, -2, 7], [3, -2, 7]],
  [
    'no property is renamed',
    "out.push(Object.keys({ end: 1, top: 2, ...(uses.a && { cursor: 3 }) }).join(''));",
    ['endtopcursor'],
    ['endtop'],
  ],
  [
    'a case keeps its place',
    'switch (1) { case 1: if (uses.a) { out.push(1); break; } default: out.push(2); }',
    [1],
    [2],
  ],
  [
    'a catch that only rethrows is left out',
    "try { try { throw 1; } catch (e) { if (uses.a) out.push('a'); else throw e; } } catch { out.push('b'); }",
    ['a'],
    ['b'],
  ],
];

const allCases = templatesOf(`const LIMIT = 5;
const LOW = -2;
function outer() { return LIMIT; }
export function run(index: number) {
  const out: any[] = [];
  ${CASES.map(([, code], index) => `if (index === ${index}) { ${code} }`).join('\n')}
  return out;
}`);

test.each(CASES.map((each, index) => [...each, index]))('%s', (_, __, on, off, index) => {
  expect([true, false].map((a) => runOf(allCases, { a })(index))).toEqual([on, off]);
});

test('two files may declare one name, and an import may rename it', () => {
  const templates = templatesOf(
    "import { helper as other } from './part';\nfunction helper() { return 'main'; }\nexport function run() { return [helper(), other()]; }",
    { part: "export function helper() { return 'part'; }" },
  );
  expect(runOf(templates, {})()).toEqual(['main', 'part']);
});

test("a slot calls the host's choice, even where a local has that function's name, and nothing else is linked", () => {
  const templates = templatesOf(`function quick() { return 'quick'; }
function slow() { return 'slow'; }
export function run() { const quick = 0; return [slots.step(quick), slots.extra ? slots.extra() : 'none']; }
const shared = bindSlots({ step: slow, extra: uses.a ? slow : undefined });
export const host = bindSlots({ ...shared, step: uses.a ? slow : quick });`);
  expect([true, false].map((a) => runOf(templates, { a })())).toEqual([
    ['slow', 'slow'],
    ['quick', 'none'],
  ]);
  expect(link(templates, {})).not.toContain('slow');
});

test('a member on offer brings those that it mentions', () => {
  const templates = templatesOf(`export function run() {
    return [Object.keys(offered({ one() { const { two } = this; return two; }, two() { return this.three; }, three: 3, four: 4 })), offers.three];
  }`);
  expect(runOf(templates, {}, { members: new Set(['one']) })()).toEqual([['one', 'two', 'three'], true]);
  expect(runOf(templates, {}, { members: new Set(['four']) })()).toEqual([['four'], false]);
});

test('the globals are found', () => {
  expect(templatesOf('export function run(Map: any) { return [Map, WeakRef, undefined]; }').globals).toEqual([
    'WeakRef',
  ]);
});

test('TypeScript output passes the strictest settings, whatever is left out', () => {
  const typed = (a) => `type YYAny = any;\nexport const runtime = ${link(allCases, { a }, { typed: true })};`;
  const settings = { noUncheckedIndexedAccess: true, noFallthroughCasesInSwitch: false };
  expect(typeErrors({ 'on.ts': typed(true), 'off.ts': typed(false) }, settings)).toEqual([]);
});

test.each([
  ['export function run() { const { a } = uses; return a; }', 'cannot resolve this use of uses'],
  ['export const run = 1, other = 2;', 'must declare one name'],
])('what it cannot link is refused: %s', (main, message) => {
  expect(() => templatesOf(main)).toThrow(message);
});
