// Turns the repairs in a tree into edits of its text.
import type { YYRecoveredError } from '../runtime/services/api';
import type { Range, Root } from './module';
import { tokensOf } from './tokens';

export interface Edit extends Range {
  insert: string;
}

export interface Fix {
  /** Such as `Insert ")"`. */
  title: string;
  /** In order, and apart from each other. */
  edits: Edit[];
}

export interface Problem extends Range {
  message: string;
  /** There is none if the repair needs a token that has no one spelling, such as a name. */
  fix?: Fix;
}

const WORD_CHARACTER = /[\p{L}\p{N}_$]/u;
const MAX_QUOTED_LENGTH = 30;

/** Joins texts, with a space where two words would run together. */
function spaced(before: string, after: string): string {
  return WORD_CHARACTER.test(before.slice(-1)) && WORD_CHARACTER.test(after.slice(0, 1))
    ? `${before} ${after}`
    : before + after;
}

function quoted(texts: string[]): string {
  const text = texts.join(' ');
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}

function fixOf(deletions: Edit[], insertions: Edit[], text: string): Fix {
  const edits: Edit[] = [];
  for (const edit of [...insertions, ...deletions].sort((a, b) => a.from - b.from || a.to - b.to)) {
    const last = edits.at(-1);
    // A token that replaces the next one takes its place, after the white space.
    const replaces = last && last.from === last.to && !text.slice(last.to, edit.from).trim();
    if (replaces) last.from = last.to = edit.from;
    if (last?.to === edit.from) Object.assign(last, { to: edit.to, insert: spaced(last.insert, edit.insert) });
    else edits.push({ ...edit });
  }
  for (const edit of edits) {
    const [before, after] = [text.charAt(edit.from - 1), text.charAt(edit.to)];
    const joined = spaced(spaced(before, edit.insert), after);
    edit.insert = joined.slice(before.length, joined.length - after.length);
  }
  const deleted = quoted(deletions.map(({ from, to }) => text.slice(from, to)));
  const inserted = quoted(insertions.map(({ insert }) => insert));
  if (!insertions.length) return { title: `Delete ${deleted}`, edits };
  return { title: deletions.length ? `Replace ${deleted} with ${inserted}` : `Insert ${inserted}`, edits };
}

/** A tree's errors, each with its repair as a fix. */
export function problemsOf(root: Root): Problem[] {
  if (root.errors.length === 0) return [];
  const { text } = root;
  const { spellings } = tokensOf(root);
  // The tree has the tokens of all repairs in the order of their errors. These lists are read from the end.
  const deleted: Edit[] = [];
  const missing = new Map<string, number[]>();
  root.walk(({ type, from, to, missing: isMissing }) => {
    if (type === '$error') deleted.push({ from, to, insert: '' });
    if (isMissing && !missing.has(type)) missing.set(type, []);
    if (isMissing) missing.get(type)?.push(from);
  });
  for (const list of [deleted, ...missing.values()]) list.reverse();

  function fixFor({ to, repair }: YYRecoveredError): Fix | undefined {
    const deletions: Edit[] = [];
    while (deleted.length && deleted[deleted.length - 1].from < to) deletions.push(deleted.pop() as Edit);
    const wanted = repair.filter(({ kind }) => kind === 'insert');
    const insertions = wanted.flatMap(({ token }) => {
      const [at, insert] = [missing.get(token)?.pop(), spellings.get(token)];
      return at === undefined || insert === undefined ? [] : [{ from: at, to: at, insert }];
    });
    const isWhole =
      repair.length > 0 && insertions.length === wanted.length && deletions.length + insertions.length > 0;
    return isWhole ? fixOf(deletions, insertions, text) : undefined;
  }

  return root.errors.map((error) => ({ from: error.from, to: error.to, message: error.message, fix: fixFor(error) }));
}
