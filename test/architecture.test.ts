import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { describe, expect, test } from 'vitest';

const SOURCE = join(__dirname, '../src');
/** The folders of docs/architecture.md, from the top of its table. */
const LAYERS =
  'plugin cli playground codemirror lsp language server analysis compat report emit checks expansion lr lexer grammar syntax characters runtime'.split(
    ' ',
  );

const files = readdirSync(SOURCE, { recursive: true })
  .filter((path) => path.endsWith('.ts') && !path.includes('.generated.'))
  .map((path) => {
    const text = readFileSync(join(SOURCE, path), 'utf8');
    const imports = Array.from(
      text.matchAll(/(?:^(?:import\b.*|export \{.*|\}) from |= require\()'([^']+)'/gm),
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

describe('the runtime', () => {
  const PARTS = ['core', 'services', 'hosts'];
  const graph = new Map(
    files
      .filter(({ folder }) => folder === 'runtime')
      .map(({ path, imports }) => [path, imports.map((name) => `${join(dirname(path), name)}.ts`)]),
  );
  const rankOf = (path) => (path.startsWith(`runtime${sep}`) ? PARTS.indexOf(path.split(sep)[1]) : -1);

  test('is a core, services that know only that, and hosts', () => {
    expect([...graph.keys()].filter((path) => rankOf(path) < 0)).toEqual([]);
    const wrong = [...graph].flatMap(([path, targets]) =>
      targets
        .filter((target) => rankOf(target) < 0 || rankOf(target) > rankOf(path))
        .map((target) => `${path} imports ${target}`),
    );
    expect(wrong).toEqual([]);
  });

  test('has no circle of files, not even for types', () => {
    const left = new Map(graph);
    for (let size = 0; size !== left.size; ) {
      size = left.size;
      for (const [path, targets] of left) if (!targets.some((target) => left.has(target))) left.delete(path);
    }
    expect([...left.keys()]).toEqual([]);
  });

  test("keeps each host's files to itself, but for the lean one, which builds on bison's", () => {
    const hostOf = (path) => /^runtime.hosts.(jison|gho|bison|lean)\b/.exec(path)?.[1];
    const crossings = [...graph]
      .filter(([path]) => path !== join('runtime', 'hosts', 'exports.ts'))
      .flatMap(([path, targets]) => targets.map((target) => [hostOf(path), hostOf(target)]))
      .filter(([from, to]) => to && from !== to)
      .map((pair) => pair.join(' to '));
    expect([...new Set(crossings)]).toEqual(['lean to bison']);
  });
});
