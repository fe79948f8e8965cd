import { expect, test } from 'vitest';
import { problemsOf } from '../../src/language/fixes';
import { checkKeys } from '../../src/language/options';
import { typeErrors } from '../support/typescript';
import { withTrees } from '../trees/support';

const settings = withTrees(String.raw`%options literals
%lex
%%
\s+ /* skip */
[a-z]+ return 'NAME';
/lex
%%
file: attribute*;
attribute: NAME '=' value ';' | NAME '/' ';';
value: 'true' | '[' value ']';`);

test('keys may be tokens, rules, skipped text, and children of rules', () => {
  const keys = ['NAME', 'value', '$comment', '/', 'attribute//', 'attribute/NAME'];
  const highlight = Object.fromEntries(keys.map((key) => [key, 'atom']));
  expect(() => checkKeys(settings, { highlight, names: { value: [] } })).not.toThrow();
});

test.each([
  ['highlight', 'atribute/NAME', 'named "atribute"; did you mean "attribute"?'],
  ['highlight', 'attribute/NAEM', 'did you mean "NAME"?'],
  ['names', 'valeu', 'did you mean "value"?'],
  ['names', 'attribute/NAME', 'named "attribute/NAME".'],
])('%s refuses the key %s', (option, key, message) => {
  expect(() => checkKeys(settings, { [option]: { [key]: [] } })).toThrow(message);
});

test.each([
  ['a true;', 'a = true;'],
  ['a =;', 'a = true;'],
  ['a = ;', 'a = true;'],
  ['a=;', 'a=true;'],
  ['a[true];', 'a=[true];'],
  ['a = [];', 'a = [true];'],
  ['a = [true;', 'a = [true];'],
])('the fix for %j is spaced like the text', (text, result) => {
  const [{ from, to, insert }] = problemsOf(settings.parseTree(text))[0].fix.edits;
  expect(text.slice(0, from) + insert + text.slice(to)).toBe(result);
});

test("a callback of names sees the module's node types", () => {
  const use = `import { serve } from '../../../src/lsp';
import type { LanguageModule } from '../../../src/language/module';
declare const module: LanguageModule<'attribute'>;
serve(module, { names: { attribute: ({ tree }) => [tree.child('attribute')?.text ?? ''] } });
serve(module, { names: { attribute: ({ tree }) => [tree.child('atribute')?.text ?? ''] } });`;
  expect(typeErrors({ 'use.ts': use }).map(({ message }) => message)).toEqual([expect.stringContaining('"atribute"')]);
});
