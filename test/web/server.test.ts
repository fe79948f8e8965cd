import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { servePlayground } from '../../src/cli/playground-server';
import { listen } from './browser';

const folder = mkdtempSync(join(tmpdir(), 'zubr-'));
const FILES = {
  'sum.jison': '%{\n%}\n%include "parts/add.js"\n%%\nsum: N N { $$ = add($1, $2) };',
  'sum.jisonlex': "%%\n\\d return 'N';",
  'parts/add.js': 'function add(a, b) { return +a + +b; }',
  'private.txt': 'not for the page',
};
let child: ChildProcess;
let url: string;

/** Sends the path as it is, which `fetch` would not. */
async function ask(path, options = {}) {
  const [response] = await once(request(url, { path, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

beforeAll(async () => {
  mkdirSync(join(folder, 'parts'));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  const flags = ['sum.jison', 'sum.jisonlex', '--playground', '--port', '0', '-p', 'lr'];
  child = spawn(process.execPath, [resolve('dist/cli.js'), ...flags], { cwd: folder });
  [url] = /http:\S+/.exec(await once(child.stdout, 'data'));
});

afterAll(async () => {
  child.kill();
  await once(child, 'exit');
  rmSync(folder, { recursive: true });
});

test('it serves the page on loopback, and keeps other sites from embedding or reading it', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const { status, headers, body } = await ask('/?from=terminal');
  expect([status, headers['content-type']]).toEqual([200, 'text/html; charset=utf-8']);
  expect(body).toContain("default-src 'none'");
  expect(headers['content-security-policy']).toBe("frame-ancestors 'self'");
  expect(headers['cross-origin-resource-policy']).toBe('same-origin');
  expect(headers['access-control-allow-origin']).toBeUndefined();
});

test('it gives the grammar with its lexer and included files, as they are now', async () => {
  const { work } = JSON.parse((await ask('/grammar.json')).body);
  const files = ['sum.jison', 'sum.jisonlex', 'parts/add.js'].map((name) => ({ name, text: FILES[name] }));
  expect(work).toEqual({ files, lexer: 'sum.jisonlex', type: 'lr', input: '' });
  writeFileSync(join(folder, 'sum.jison'), 'broken');
  expect(JSON.parse((await ask('/grammar.json')).body).work.files[0].text).toBe('broken');
});

test.each([
  '/private.txt',
  '/sum.jison',
  '/../cli.js',
  '/%2e%2e/cli.js',
  '/..\\cli.js',
  '/%',
  join(folder, 'private.txt'),
])('it has no file %#', async (path) => {
  expect((await ask(path)).status).toBe(404);
});

test('it answers only to its own names', async () => {
  const { port } = new URL(url);
  const statusAs = async (host) => (await ask('/grammar.json', { headers: { host } })).status;
  expect(await statusAs(`localhost:${port}`)).toBe(200);
  for (const host of [`example.test:${port}`, `localhost.example.test:${port}`, 'localhost', 'localhost:1']) {
    expect(await statusAs(host)).toBe(403);
  }
});

test('it writes nothing', async () => {
  for (const method of ['PUT', 'POST', 'DELETE']) expect((await ask('/grammar.json', { method })).status).toBe(405);
  expect(readdirSync(folder).sort()).toEqual(['parts', 'private.txt', 'sum.jison', 'sum.jisonlex']);
});

test('it takes another port if its own is in use', async () => {
  const other = await listen(() => {});
  const playground = await servePlayground({ folder: 'dist/playground', port: other.server.address().port });
  expect(playground.url).not.toBe(other.url);
  expect(await (await fetch(`${playground.url}grammar.json`)).json()).toBeNull();
  other.close();
  await playground.close();
});

test('the bundled libraries come with their licences, and are not dependencies', async () => {
  const { body } = await ask('/LICENSES.txt');
  for (const name of ['@codemirror/view', '@lezer/common', 'style-mod', 'json5']) expect(body).toContain(`\n${name} `);
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.keys(dependencies).filter((name) => /codemirror|lezer/.test(name))).toEqual([]);
});
