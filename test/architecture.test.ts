import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const SOURCE = join(__dirname, '../src');
/** The folders of docs/architecture.md, from the top of its table. */
const LAYERS =
  'plugin cli playground server analysis compat report emit checks expansion lr lexer grammar syntax characters runtime'.split(
    ' ',
  );

const files = readdirSync(SOURCE, { recursive: true })
  .filter((path) => path.endsWith('.ts') && !path.includes('.generated.'))
  .map((path) => {
    const text = readFileSync(join(SOURCE, path), 'utf8');
    const imports = Array.from(
      text.matchAll(/(?:^(?:import\b.*|\}) from |= require\()'([^']+)'/gm),
      (match) => match[1],
    );
    return { path, folder: path.split(sep)[0], imports };
  });

test('imports point down the pipeline', () => {
  const upward = files.flatMap(({ path, folder, imports }) =>
    imports
      .filter((name) => name.startsWith('.'))
      .map((name) => join(dirname(path), name))
      .filter((target) => LAYERS.slice(0, Math.max(LAYERS.indexOf(folder), 0)).includes(target.split(sep)[0]))
      .map((target) => `${path} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

test("only the command line, the plugin, the server and the host of jison's objects use Node's modules", () => {
  const users = files.filter(({ imports }) => imports.some((name) => name.startsWith('node:')));
  const places = users.map(({ path, folder }) => (folder === 'compat' ? path : folder));
  expect([...new Set(places)].sort()).toEqual(['cli', join('compat', 'host.ts'), 'plugin', 'server']);
});

test('the analysis knows nothing of the protocol, so the playground can use it', () => {
  const imports = files.filter(({ folder }) => folder === 'analysis').flatMap((file) => file.imports);
  expect(imports.filter((name) => !name.startsWith('.'))).toEqual([]);
});
