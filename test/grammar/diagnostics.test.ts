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
