import type { Entry, View } from './views';

const texts = new WeakMap<Entry, string>();

/** Case and spacing do not count, and a full stop on its own stands for an item's dot. */
function normalised(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\S\n]+/g, ' ')
    .replace(/(?<=^| )\.(?= |$)/gm, '•');
}

function textOf(entry: Entry): string {
  if (!texts.has(entry)) texts.set(entry, normalised(entry.lines().join('\n')));
  return texts.get(entry) as string;
}

export function search({ entries, isNumbered }: View, query: string): Entry[] {
  const wanted = normalised(query.trim());
  if (wanted === '') return entries;
  if (isNumbered && /^\d+$/.test(wanted)) return entries.filter(({ id }) => id === Number(wanted));
  return entries.filter((entry) => textOf(entry).includes(wanted));
}
