import ts from 'typescript';
import { expect, test } from 'vitest';
import { exportedNames, statementsOf } from '../../src/emit/outline';
import { codeFor } from '../../src/syntax/javascript';
import { typeErrors } from '../support/typescript';
import { compiled, grammarWith } from './support';

const PROLOGUE = `
import type { Span } from './span'
import { unrelated } from 'a-package-without-types'

const OPERATORS = ['+', '-'] as const
type Operator =
  | (typeof OPERATORS)[number]
  | '*'
unrelated()
interface Error { reason: string }
enum Level { Low, High }
export const enum Side { Left }

/** A node of the tree. */
class Tree<Child extends { size(): number } = never> {
  static count = 0
  readonly kind = 'tree'
  children: Map<string, Child> = new Map<string, Child>()
  #hidden = 1
  constructor(public operator: Operator, readonly span?: Span, level: Level = Level.Low) { void level }
  get size(): number { return this.#hidden }
  async *walk({ deep }: { deep: boolean }, ...rest: number[]): AsyncGenerator<Child> {}
  problem(): Error | undefined { return undefined }
}

export function label(tree: Tree): string
export function label(tree: Tree[]): string[]
export function label(tree: any): any { return tree }
export const LIMIT = 10, twice = <T>(value: T, count = 2): { all: T[] } => ({ all: [value, value] })
export let { unknown } = unrelated()
export { Level as Height, type Tree }
`;
const grammar = grammarWith({
  declarations: `%options typescript\n%{${PROLOGUE}%}\n%type <Tree> start\n%parse-param <Level> level\n%type <{ depth: number }> yy`,
  rules: `start: '+' { $$ = new Tree('+'); } ;`,
});
const dtsOf = (moduleType, moduleName?) =>
  compiled(moduleType === 'js' ? grammar.replace(/^import \{ un.*/m, '') : grammar, {
    moduleType,
    moduleName,
    dts: true,
  }).dts;

/** `same<A, B>(true)` compiles only if the two types are one, which `any` is not. */
const SAME = `declare function same<A, B>(proof: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false): void;`;
const PARSING = `${SAME}
const tree = parser.parse('+', 1);
same<typeof tree.operator, '+' | '-' | '*'>(true);
same<typeof tree.span, { from: number } | undefined>(true);
same<typeof tree.kind, 'tree'>(true);
same<typeof tree.size, number>(true);
same<ReturnType<typeof tree.walk>, AsyncGenerator<never>>(true);
same<ReturnType<typeof tree.problem>, { reason: string } | undefined>(true);
same<typeof parser.yy.depth, number>(true);
// @ts-expect-error: the level is missing
parser.parse('+');
`;
const NAMED = `${PARSING}
const other: Parser = new Parser();
same<typeof other, typeof parser>(true);
same<ReturnType<typeof parse>, Tree>(true);
same<typeof LIMIT, 10>(true);
const [names, pair] = [label([tree]), twice(Height.High)];
same<typeof names, string[]>(true);
same<typeof pair.all, Height[]>(true);
`;
const NAMES = 'parse, Parser, label, LIMIT, twice, Height, type Tree';

test('declarations fit each module type, and carry the types of the prologue', () => {
  const files = {
    'span.ts': 'export type Span = { from: number };',
    'es.d.ts': dtsOf('es'),
    'use-es.ts': `import parser, { ${NAMES} } from './es';\n${NAMED}`,
    'commonjs.d.cts': dtsOf('commonjs'),
    'use-commonjs.ts': `import { parser, main, ${NAMES} } from './commonjs.cjs';\n${NAMED}main(['a']);`,
    'amd.d.ts': dtsOf('amd'),
    'use-amd.ts': `import parser = require('./amd');\n${PARSING}`,
    'js.d.ts': dtsOf('js', 'app.tools.calc'),
    'use-js.ts': `export {};\nconst parser = app.tools.calc;\n${PARSING}`,
  };
  expect(typeErrors(files, { erasableSyntaxOnly: false })).toEqual([]);
  expect(files['es.d.ts']).toContain('/** A node of the tree. */');
});

test.each(['jison', 'gho', 'bison'])('a grammar in plain JavaScript has declarations too (%s)', (dialect) => {
  const epilogue = 'export function helper(a, [b] = []) { return a + b; }\nexport default helper;';
  const { dts } = compiled(grammarWith({ dialect, rules: 'start: WORD ;', epilogue }), { moduleType: 'es', dts: true });
  const use = "import own, { parse, helper } from './m';\nown(helper(parse('a').anything));";
  expect(typeErrors({ 'm.d.ts': dts, 'use.ts': use })).toEqual([]);
});

test('TypeScript output is its own declaration', () => {
  expect(compiled(grammar, { moduleType: 'ts', dts: true })).not.toHaveProperty('dts');
});

/** The names that a module exports, as TypeScript binds them. */
function exportsOf(text) {
  const file = ts.createSourceFile('m.ts', text, ts.ScriptTarget.Latest);
  const host = { ...ts.createCompilerHost({}), getSourceFile: () => file };
  const checker = ts.createProgram(['m.ts'], { noLib: true, types: [] }, host).getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(file))
    .map(({ name }) => name)
    .sort();
}

const ODD_CODE = [
  'const i = 1;\nexport const p = i<3 ? 1 : 2, q = 5;',
  'export let a = 1 < 2, b = 2 > 1, c = a<b, d;',
  'export const m: Map<string, Set<number>>= new Map(), n = new Map <string, number>(), o = 1;',
  'export const f = <A, B = A>(a: A, b?: B): [A, B?] => [a, b], g = function <T, U = T>(t: T, u: U) { return [t, u]; };',
  'export const { a, b: [c, , d = 1], ...rest } = JSON.parse(""), e = /,/g, f = `${1},x`;',
  'export async function* walk() {}\nexport async function load({ a }: { a: 1 } = { a: 1 }, b: 2) { return a + b; }',
  'const mix = (c: any): any => c;\nexport class A extends mix(Object) { static { } [key: string]: any; x = 1 }',
  `export abstract class B<T> implements Iterable<T> {
    constructor(a: 1); constructor(a: 2, b: T); constructor(readonly a: 1 | 2, protected b?: T) {}
    abstract f(): void; g(a: 1): 1; g(a: 2): 2; g(a: any) { return a; }
    set h(value: T) {} *[Symbol.iterator](): Iterator<T> {} ['a' + 'b']() {} private static readonly k = -1n }`,
  'export default class { size = 1 }',
  'export default function (a: number): string { return `${a}`; }',
  'export default { a: 1 } as const;',
  'export namespace N { export type T = 1 }\nexport declare const v: N.T;\nexport type { N as M };',
  'declare global { interface Extra { a: 1 } }\nexport const extra: Extra = { a: 1 }, is = (x: unknown): x is 1 => x === 1;',
];

test('declarations export what the code does, by the account of TypeScript and of an ordinary build', () => {
  const files = {};
  for (const [index, epilogue] of ODD_CODE.entries()) {
    const source = grammarWith({ declarations: '%options typescript', rules: 'start: WORD ;', epilogue });
    const { dts } = compiled(source, { moduleType: 'es', dts: true });
    files[`odd${index}.d.ts`] = dts;
    const expected = exportsOf(epilogue);
    expect(exportsOf(dts), epilogue).toEqual(expect.arrayContaining(expected));
    const outlined = statementsOf(codeFor(epilogue, undefined)).flatMap(exportedNames);
    expect([...new Set(outlined)].sort(), epilogue).toEqual(expected);
  }
  expect(typeErrors(files)).toEqual([]);
});

test('types that a value spells out are kept', () => {
  const epilogue = `export const table = { a: [1, -2, 'x'], b: null } as const, sizes = new Map<string, 1>();
    export let count = 0, later = async () => 1;`;
  const source = grammarWith({ declarations: '%options typescript', rules: 'start: WORD ;', epilogue });
  const use = `import { table, sizes, count, later } from './m';\n${SAME}
    same<typeof table, { readonly a: readonly [1, -2, 'x']; readonly b: null }>(true);
    same<[typeof sizes, typeof count, typeof later], [Map<string, 1>, number, () => Promise<any>]>(true);`;
  expect(typeErrors({ 'm.d.ts': compiled(source, { moduleType: 'es', dts: true }).dts, 'use.ts': use })).toEqual([]);
});

test('a module’s functions are typed for each start symbol, and a lean module declares nothing else', () => {
  const source = grammarWith({
    declarations: '%options editor\n%start words count\n%type <string[]> words\n%type <number> count',
    rules: 'words: WORD+ ;\ncount: NUMBER { $$ = Number($1); } ;',
  });
  const use = (isLean) => `${SAME}
    const count = all.entry('count');
    const values = [all.parse(''), count.parse(''), count.recover('').value, all.entry('words').parse('')] as const;
    same<typeof values, readonly [string[], number, number | undefined, string[]]>(true);
    export const lineOf = (error: unknown): number => (all.isSyntaxError(error) ? error.line : 0);
    // @ts-expect-error: it is no start symbol
    all.entry('other');
    same<keyof typeof all & ('parser' | 'Parser' | 'default' | 'main' | 'yy') extends never ? true : false, ${isLean}>(true);`;
  const files = {};
  for (const lean of [false, true]) {
    const output = (moduleType) => compiled(source, { moduleType, moduleName: `script${lean}`, lean, dts: true });
    Object.assign(files, {
      [`ts-${lean}.ts`]: output('ts').code,
      ...Object.fromEntries(['es', 'amd', 'js'].map((type) => [`${type}-${lean}.d.ts`, output(type).dts])),
      [`commonjs-${lean}.d.cts`]: output('commonjs').dts,
      [`use-ts-${lean}.ts`]: `import * as all from './ts-${lean}';\n${use(lean)}`,
      [`use-es-${lean}.ts`]: `import * as all from './es-${lean}';\n${use(lean)}`,
      [`use-commonjs-${lean}.ts`]: `import all = require('./commonjs-${lean}.cjs');\n${use(lean)}`,
      [`use-amd-${lean}.ts`]: `import all = require('./amd-${lean}');\n${use(lean)}`,
      [`use-js-${lean}.ts`]: `const all = script${lean};\n${use(lean)}`,
    });
  }
  expect(typeErrors(files, { erasableSyntaxOnly: false })).toEqual([]);
});
