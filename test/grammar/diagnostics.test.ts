import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderDiagnostic } from '../../src/render';
import { examine } from './loading';

const folder = (kind) => join(__dirname, 'fixtures', kind);
const namesIn = (kind) => readdirSync(folder(kind)).filter((name) => !name.endsWith('.txt'));
const examineFile = (kind, filename) => examine(readFileSync(join(folder(kind), filename), 'utf8'), { filename });

test.each(namesIn('sound'))('%s gets no diagnostic', (name) => {
  expect(examineFile('sound', name).diagnostics).toEqual([]);
});

test.each(namesIn('mistakes'))('%s gets its stored diagnostics', async (name) => {
  const { diagnostics } = examineFile('mistakes', name);
  expect(diagnostics).not.toEqual([]);
  const text = diagnostics.map((diagnostic) => `${renderDiagnostic(diagnostic)}\n`).join('\n');
  await expect(text).toMatchFileSnapshot(join(folder('mistakes'), `${name}.txt`));
});

test('the caller can ask for strict mode and for TypeScript', () => {
  const text = '%%\ns: A { total = 010; } | B { total = $1 as number; };';
  expect(examine(text).codes).toEqual(['code-syntax']);
  expect(examine(text, {}, { typescript: true }).codes).toEqual([]);
  expect(examine(text, {}, { typescript: true, strict: true }).codes).toEqual(['sloppy-mode', 'undeclared-variable']);
});

test.each([
  // A prologue, an action, and whether they can stand in an ES module and in a script.
  ['return;', '', false, true],
  ['function f() { return 1; }', 'return f();', true, true],
  ['if (1) { await 1; }', '', true, false],
  ['function f(await) {}', '', false, true],
  ['await 1; export { lexer };', '', true, false],
  ['', 'await;', false, true],
  ['', '\nawait 1;', false, false],
  ['', '$$ = async () => { await $1; };', true, true],
  ['', "import 'a';", false, false],
  ['', 'export const a = 1;', false, false],
])('the prologue %j and the action %j are checked for where they will stand', (prologue, action, ...fits) => {
  const codes = (strict) => examine(`%{ ${prologue} %}\n%%\ns: A { ${action} };`, {}, { strict }).codes;
  expect([codes(true), codes(false)]).toEqual(fits.map((fit) => (fit ? [] : ['code-syntax'])));
});

test('an await at the top of a script names the module types that allow it', () => {
  expect(examine('%{ await 1; %}\n%%\ns: A;').diagnostics[0].notes).toEqual([expect.stringContaining('es and ts')]);
});

test('two functions of one name cannot stand at the top of an ES module', () => {
  const text = '%{ function f() {} function f() {} %}\n%%\ns: A;';
  expect([examine(text).codes, examine(text, {}, { strict: true }).codes]).toEqual([[], ['sloppy-mode']]);
});

test('checking runs none of the code', () => {
  const { codes } = examine('%{ globalThis.ran = 1; %}\n%%\ns: A %{ }}), (globalThis.ran = 1), (function () {{ %};');
  expect(codes).toEqual(['code-syntax']);
  expect(globalThis.ran).toBeUndefined();
});

test('a long run of one mistake is named, not repeated', () => {
  const rules = Array.from({ length: 14 }, (_, index) => `r${index}: A;`).join('\n');
  const { diagnostics } = examine(`%%\n${rules}`);
  expect(diagnostics).toHaveLength(10);
  expect(diagnostics[9].notes).toEqual(['The same goes for r11, r12, r13.']);
});
