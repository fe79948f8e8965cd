// Which imports the plugin turns into parsers.
import { isAbsolute, resolve } from 'node:path';
import picomatch from 'picomatch';
import type { PluginOptions } from './options';

export const GRAMMAR_FILE = /\.jison$/;

/** Queries with which an import asks for a file's text, its address or a worker. */
export const ASSET_QUERY = /[?&](?:raw|url|inline|no-inline|worker|sharedworker)(?:[&=]|$)/;

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

function matcher(pattern: string | RegExp): (path: string) => boolean {
  // Unlike `test`, `search` keeps no state in a global regex.
  if (typeof pattern !== 'string') return (path) => path.search(pattern) >= 0;
  const glob = pattern.startsWith('**') || isAbsolute(pattern) ? pattern : resolve(pattern);
  const matches = picomatch(withSlashes(glob), { dot: true });
  return (path) => matches(path);
}

/** Tells whether a path is that of a grammar. */
export function grammarFilter({ include = GRAMMAR_FILE, exclude = [] }: PluginOptions): (path: string) => boolean {
  const [included, excluded] = [include, exclude].map((patterns) => [patterns].flat().map(matcher));
  return (path) => {
    const matches = (test: (path: string) => boolean) => test(withSlashes(path));
    return included.some(matches) && !excluded.some(matches);
  };
}
