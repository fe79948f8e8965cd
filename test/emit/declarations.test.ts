import { expect, test } from 'vitest';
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
