import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/folders';

const FENCED = /^```(\w*)(.*)\n([\s\S]*?)^```$/gm;

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');

export function filesUnder(folder, ending) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

export const MANUAL = ['README.md', ...filesUnder('docs', '.md')];

export function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCED)].map(({ 1: language, 2: marks, 3: body, index }) => ({
    language,
    body,
    file: /\bfile=(\S+)/.exec(marks)?.[1],
    unchecked: /\bunchecked\b/.test(marks),
    place: `${page}:${text.slice(0, index).split('\n').length}`,
  }));
}

export const proseOf = (page) => read(page).replace(FENCED, '');

/** The words of all that a page sets as inline code. */
export function namesIn(page) {
  const spans = proseOf(page).match(/`[^`\n]+`/g) ?? [];
  return new Set(spans.flatMap((span) => span.match(/[%$]?[\w-]+(?:\/\w+)?/g) ?? []));
}
