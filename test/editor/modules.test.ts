import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { evaluate } from '../support/parsers';
import { typeErrors } from '../support/typescript';
import { DIALECTS, fixture } from './support';

const LOADERS = {
  commonjs: evaluate,
  js: (code) => new Function(`${code}\nreturn parser;`)(),
  amd: (code) => new Function(`let made; const define = (make) => { made = make(); };\n${code}\nreturn made;`)(),
  es: (code) => import(`data:text/javascript,${encodeURIComponent(code)}`),
};

test.each(Object.keys(LOADERS))('a module of type %s has both functions', async (moduleType) => {
  const module = await LOADERS[moduleType](compile(fixture('blocks'), { moduleType }).code);
  expect(module.complete('a ').suggestions).toEqual([
    { token: '=', text: '=', rules: ['statement', 'statements', 'program'] },
  ]);
  expect(module.recover('a b')).toMatchObject({ value: ['a'], errors: [{ from: 2 }] });
});

test('TypeScript output types both functions', () => {
  const files = Object.fromEntries(
    DIALECTS.map((dialect) => [`${dialect}.ts`, compile(fixture('blocks'), { dialect, moduleType: 'ts' }).code]),
  );
  const host = `import { complete, recover } from './bison';
    export const rules: string[] = complete('a', 1).suggestions[0].rules;
    export const line: string = recover('a').errors[0].line;`;
  expect(typeErrors({ ...files, 'host.ts': host })).toMatchObject([
    { file: 'host.ts', message: "Type 'number' is not assignable to type 'string'." },
  ]);
});
