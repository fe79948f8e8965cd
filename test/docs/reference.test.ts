// The manual names all that the product has, and links to nothing that is not there.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { helpText } from '../../src/cli/flags';
import { DIALECTS } from '../../src/dialect';
import { knownDirectives } from '../../src/syntax/directives';
import { ROOT } from '../support/folders';
import { load } from '../support/parsers';
import { filesUnder, MANUAL, namesIn, proseOf, read } from './pages';

/** The pages that a dialect's user reads besides those on the `bison` dialect. */
const QUIRKS = { bison: [], jison: ['docs/jison.md'], gho: ['docs/jison.md', 'docs/gho.md'] };

function expectNamed(names, ...pages) {
  const named = pages.map(namesIn);
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !named.some((page) => page.has(name)))).toEqual([]);
}

/** The strings that the source gives to a property named `code`, or to a parameter `code: string`. */
function diagnosticCodes() {
  const nodes = [];
  const visit = (node) => {
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  for (const path of filesUnder('src', '.ts').filter((path) => !/\.generated\.|playground\//.test(path))) {
    visit(ts.createSourceFile(path, read(path), ts.ScriptTarget.Latest, true));
  }
  const positions = new Map(
    nodes
      .filter((node) => ts.isParameter(node) && node.getText() === 'code: string')
      .map(({ parent, pos }) => [
        (parent.name ?? parent.parent.name)?.text,
        parent.parameters.findIndex((each) => each.pos === pos),
      ]),
  );
  const given = (node) => {
    if (ts.isPropertyAssignment(node)) return node.name.text === 'code' && node.initializer;
    if (!ts.isCallOrNewExpression(node)) return undefined;
    return node.arguments?.[positions.get((node.expression.name ?? node.expression).text)];
  };
  const strings = (node) =>
    ts.isConditionalExpression(node)
      ? [node.whenTrue, node.whenFalse].flatMap(strings)
      : ts.isStringLiteral(node) && node.text;
  return [...new Set(nodes.map(given).filter(Boolean).flatMap(strings).filter(Boolean))];
}

test('each diagnostic code has one entry, and each entry a code', () => {
  const entries = proseOf('docs/diagnostics.md').matchAll(/^\| `([\w-]+)` \| (?:error|warning|mistake|varies) \|/gm);
  expect([...entries].map(([, code]) => code).sort()).toEqual(diagnosticCodes().sort());
});

test('the flags of the page are those of --help', () => {
  const flagsIn = (lines) => lines.flatMap((line) => line.match(/(?<![\w-])--?[A-Za-z][\w-]*/g)).sort();
  const listed = proseOf('docs/cli.md').match(/^\| `-[^|]+/gm);
  expect(flagsIn(listed)).toEqual(flagsIn(helpText().match(/^ {2}-(?:\w, )?\S+/gm)));
});

test.each(Object.keys(DIALECTS))('every directive of a %s grammar is named', (dialect) => {
  expectNamed(
    [...knownDirectives(DIALECTS[dialect].directives)].map((name) => `%${name}`),
    'docs/grammar.md',
    ...QUIRKS[dialect],
  );
});

test('every directive of a lexer is named', () => {
  expectNamed(read('src/syntax/lex/definitions.ts').match(/(?<=directive === ')%\w+/g), 'docs/lexer.md');
});

test('every entry point and export is named', () => {
  const entries = Object.keys(JSON.parse(read('package.json')).exports).filter((entry) => /^\.[/\w]*$/.test(entry));
  expectNamed(
    entries.map((entry) => join('zubr', entry)),
    'docs/api.md',
  );
  const exported = ['index', 'lex', 'gho', 'jison-cli'].flatMap((name) => Object.keys(require(`../../dist/${name}`)));
  const types = ['index', 'gho'].flatMap((name) => read(`src/${name}.ts`).match(/(?<=^ {2}type )\w+/gm));
  expectNamed([...exported, ...types], 'docs/api.md', ...QUIRKS.gho);
});

test.each([
  ['src/options.ts', 'docs/api.md', /interface Compile[^}]+/g],
  ['src/diagnostics.ts', 'docs/api.md', /interface (?:Place|Diagnostic).+?^}/gms],
  ['src/plugin/options.ts', 'docs/bundlers.md', /interface[^}]+/g],
])('the fields in %s are named in %s', (path, page, interfaces) => {
  expectNamed(`${read(path).match(interfaces)}`.match(/(?<=^ {2})\w+(?=\??:)/gm), page);
});

test.each(Object.keys(DIALECTS))('the members of a %s module, parser and lexer are named', (dialect) => {
  const grammar = "%lex\n%%\n. return 'A';\n/lex\n%%\ns: A { $$ = @1; } | error;";
  const module = load(grammar, { dialect, editor: true });
  const members = (object) => Object.getOwnPropertyNames(object).filter((name) => name[0] !== '_');
  expectNamed(
    [...members(module), ...members(Object.getPrototypeOf(module.parser))],
    'docs/api.md',
    ...QUIRKS[dialect],
  );
  expectNamed(members(module.parser.lexer), 'docs/lexer.md', ...QUIRKS[dialect]);
});

test('the README links to every page and example', () => {
  const examples = filesUnder('examples', 'README.md').map(dirname);
  expect([...MANUAL.slice(1), ...examples].filter((path) => !read('README.md').includes(`](${path})`))).toEqual([]);
});

test.each([...MANUAL, ...filesUnder('examples', '.md')])('the links of %s resolve', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-');
  const resolves = (link) => {
    const [path, anchor] = link.split('#');
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(ROOT, target))) return false;
    return (
      !anchor ||
      proseOf(target)
        .match(/^#+ .*/gm)
        .map(anchorOf)
        .includes(anchor)
    );
  };
  const links =
    proseOf(page)
      .replace(/`[^`\n]+`/g, '')
      .match(/(?<=\]\()(?!https?:)[^)]+/g) ?? [];
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});
