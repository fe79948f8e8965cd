// The last check of a build: that the module as a whole is JavaScript. Each piece of the grammar's code has been
// checked by itself, but a macro, a reference or a second declaration of a name can still break where it lands.
import type { Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import type { ModuleType } from '../options';
import { topLevelOf } from './module-syntax';
import { declaredNames, exportedNames, specifiersOf } from './outline';
import { originAt } from './source-map';
import { plain, type Text } from './text';

const IMPORT_OR_LIST = /^[ \t]*(?:(?:import\b|export\s*\*)[^'"(.;]*(['"]).*?\1|export\s*\{[^}]*\}(?:\s*from\b.*)?)/gm;

/** Roughly the same statements, as the body of a function. If the result is wrong, the exact check decides. */
function withoutModuleSyntax(code: string): string {
  const body = code
    .replace(IMPORT_OR_LIST, '')
    .replace(/^[ \t]*export\b(\s+default\b)?/gm, (_, isDefault) => (isDefault ? '_ =' : ''))
    .replaceAll('import.meta', '_');
  return `'use strict'; async () => {${body}\n}`;
}

/** The engine's own parser is many times faster than acorn, and making a function does not run it. */
function engineAccepts(code: string): boolean {
  try {
    new Function(code);
    return true;
  } catch {
    return false;
  }
}

/** Whether the grammar's names may break a rule that holds in a module but not in a function. */
function hasDoubtfulNames(grammar: Grammar): boolean {
  const topLevel = topLevelOf(grammar);
  const [declared, exported] = [topLevel.flatMap(declaredNames), topLevel.flatMap(exportedNames)];
  const listed = topLevel.filter(({ keyword, items }) => keyword === 'export' && items.at(-1)?.text === '{');
  return (
    [declared, exported].some((names) => new Set(names).size < names.length) ||
    listed.flatMap(specifiersOf).some(({ name }) => !declared.includes(name))
  );
}

function adviceFor(word: string): string[] {
  if (word.startsWith('import')) return ['Only the module types es and ts have import.meta.'];
  const isMacro = /^(?:YY[A-Z]+|yy[a-z]+)$/.test(word);
  return isMacro ? [`${word} stands for a statement here, so it cannot be part of an expression.`] : [];
}

export function checkLoadable(
  text: Text,
  moduleType: ModuleType,
  { grammar, dialect }: { grammar: Grammar; dialect: Dialect },
  report: Report,
): void {
  // That output is for tsc to judge.
  if (moduleType === 'ts') return;
  const code = plain(text);
  const isModule = moduleType === 'es';
  if (isModule ? !hasDoubtfulNames(grammar) && engineAccepts(withoutModuleSyntax(code)) : engineAccepts(code)) return;

  const acorn: typeof import('acorn') = require('acorn');
  try {
    acorn.parse(code, { ecmaVersion: 'latest', sourceType: isModule ? 'module' : 'script' });
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number };
    const { source, offset: start } = originAt(text, pos) ?? {
      source: grammar.symbols[grammar.start].span.source,
      offset: 0,
    };
    const [word] = /^[\w$]*/.exec(source.text.slice(start, start + 100)) as string[];
    const reason = message.replace(/ \(\d+:\d+\)$/, '');
    report({
      code: 'code-syntax',
      severity: isModule ? 'error' : dialect.invalidCode,
      span: { source, start, end: start + word.length },
      message: `with this code the parser would not load: ${reason[0].toLowerCase()}${reason.slice(1)}`,
      notes: adviceFor(word),
    });
  }
}
