import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, normalize } from 'node:path';
import type { ReadFile } from '../analysis/survey';
import { decode } from '../decode';
import { LIMITS } from '../syntax/limits';

/** The text of each open document, by its path, or by its URI if it is no file. */
export type OpenTexts = Map<string, string>;

export const GRAMMAR_FILE = /\.(?:jison|y|yy|zubr)$/i;
export const LEXER_FILE = /\.(?:jisonlex|l|lex)$/i;

const MAX_BYTES = 4 * LIMITS.textLength;
/** A search of the workspace ends after this many folders, the shallowest first. */
const MAX_FOLDERS = 2000;

function readFromDisk(path: string): string {
  const stats = statSync(path);
  // A grammar that is merely opened must not make the server wait on a pipe, or read its own standard input.
  if (!stats.isFile()) throw new Error('it is not a regular file');
  if (stats.size > MAX_BYTES) throw new Error(`it is larger than ${MAX_BYTES / 1e6} MB`);
  return decode(readFileSync(path), path).text;
}

/** Reads files as the editor shows them: an open document counts, saved or not. */
export function readerOf(open: OpenTexts): ReadFile {
  return (name) => open.get(name) ?? open.get(normalize(name)) ?? readFromDisk(name);
}

export function textOrNothing(readFile: ReadFile, name: string): string | undefined {
  try {
    return readFile(name);
  } catch {
    return undefined;
  }
}

/** The grammar and lexer files in a folder, and the folders below it that may hold more. */
export function listFolder(folder: string): { files: string[]; folders: string[] } {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const paths = (kept: typeof entries) => kept.map(({ name }) => join(folder, name)).sort();
    return {
      files: paths(entries.filter(({ name }) => GRAMMAR_FILE.test(name) || LEXER_FILE.test(name))),
      folders: paths(entries.filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))),
    };
  } catch {
    return { files: [], folders: [] };
  }
}

export function grammarFilesUnder(roots: string[]): string[] {
  const folders = [...roots];
  const files: string[] = [];
  for (let next = 0; next < folders.length && next < MAX_FOLDERS; next++) {
    const listed = listFolder(folders[next]);
    files.push(...listed.files);
    for (const folder of listed.folders) folders.push(folder);
  }
  return files;
}
