// Turns the repairs in a tree into edits of its text.
import type { YYRecoveredError } from '../runtime/services/api';
import type { Range, Root } from './module';
import { Spacer } from './spacing';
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

const MAX_QUOTED_LENGTH = 30;

function quoted(texts: string[]): string {
  const text = texts.join(' ');
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}

function fixOf(deletions: Edit[], insertions: Edit[], text: string, spacer: Spacer): Fix {
  const places: (Range & { tokens: string[] })[] = [];
  for (const { from, to, insert } of [...insertions, ...deletions].sort((a, b) => a.from - b.from || a.to - b.to)) {
    const last = places.at(-1);
    const tokens = insert ? [insert] : [];
    // A token that replaces the next one takes its place, after the white space.
    const replaces = last && last.from === last.to && !text.slice(last.to, from).trim();
    if (replaces) last.from = last.to = from;
    if (last?.to === from) Object.assign(last, { to, tokens: [...last.tokens, ...tokens] });
    else places.push({ from, to, tokens });
  }
  const edits = places.map(({ from, to, tokens }) => spacer.fit(text, from, to, tokens));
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
  const spacer = new Spacer(tokensOf(root));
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
    return isWhole ? fixOf(deletions, insertions, text, spacer) : undefined;
  }

  return root.errors.map((error) => ({ from: error.from, to: error.to, message: error.message, fix: fixFor(error) }));
}
