// The grammars that the playground can open. Each has a key, which is also its fragment, and a draft of its own, so
// opening one never touches the work on another.
import { decodeWork } from './link';
import { isWork, type Served, type Work } from './work';

/** The project's examples by name, which the build supplies. */
declare const EXAMPLES: [name: string, work: Work][];

export const LINK_PREFIX = 'link=';
const DRAFT_PREFIX = 'zubr.draft.';
const LAST_KEY = 'zubr.last';

export interface Entry {
  key: string;
  group: 'Your file' | 'Examples' | 'From links';
  label: string;
  original: Work;
}

/** A browser may refuse storage, or have no room left. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function baseName(path: string): string {
  return path.replace(/.*[\\/]/, '');
}

export function hasEditedFiles({ original }: Entry, { files }: Work): boolean {
  return (
    files.some(({ text }, index) => text !== original.files[index]?.text) || files.length !== original.files.length
  );
}

export class Shelf {
  readonly entries: Entry[] = EXAMPLES.map(([name, original]) => ({
    key: `example=${name}`,
    group: 'Examples',
    label: name,
    original,
  }));

  /** Adds the grammar that the server was started with, if any. Gives what went wrong, if anything. */
  async addServed(): Promise<string | undefined> {
    const response = await fetch('grammar.json').catch(() => undefined);
    if (response?.status === 500) return `The grammar cannot be read: ${await response.text()}`;
    const served: Served | null | undefined = await response?.json().catch(() => undefined);
    if (!isWork(served?.work)) return undefined;
    const { id, work } = served;
    this.entries.unshift({
      key: `file=${id}`,
      group: 'Your file',
      label: baseName(work.files[0].name),
      original: work,
    });
    return undefined;
  }

  /** Adds the links that have drafts. */
  async addEditedLinks(): Promise<void> {
    for (const name of withStorage(Object.keys) ?? []) {
      if (name.startsWith(DRAFT_PREFIX + LINK_PREFIX)) await this.find(name.slice(DRAFT_PREFIX.length));
    }
  }

  async find(key: string): Promise<Entry | undefined> {
    const known = this.entries.find((entry) => entry.key === key);
    if (known || !key.startsWith(LINK_PREFIX)) return known;
    const original = await decodeWork(key.slice(LINK_PREFIX.length));
    if (!original) return undefined;
    const entry: Entry = { key, group: 'From links', label: baseName(original.files[0].name), original };
    this.entries.push(entry);
    return entry;
  }

  /** What to open where the fragment names nothing: the served grammar, or else the one last worked on. */
  get usual(): Entry {
    const [first] = this.entries;
    const last = withStorage((storage) => storage.getItem(LAST_KEY));
    return (first.group !== 'Your file' && this.entries.find(({ key }) => key === last)) || first;
  }

  workOf({ key, original }: Entry): Work {
    const draft = withStorage((storage) => JSON.parse(storage.getItem(DRAFT_PREFIX + key) ?? '{}'));
    const work = { ...original, ...draft };
    // A draft has `null` for a setting that was taken back.
    const settled = {
      ...work,
      dialect: work.dialect ?? undefined,
      type: work.type ?? undefined,
      start: work.start ?? undefined,
    };
    return isWork(settled) ? settled : original;
  }

  /** Keeps only the parts that differ, so that a file that changes on disk shows unless it was edited here too. */
  save(entry: Entry, work: Work): boolean {
    const { key, original, group } = entry;
    const settings = (['input', 'dialect', 'type', 'start'] as const).filter((part) => work[part] !== original[part]);
    const parts = [...settings, ...(hasEditedFiles(entry, work) ? (['files'] as const) : [])];
    const draft = JSON.stringify(Object.fromEntries(parts.map((part) => [part, work[part] ?? null])));
    const isSaved = withStorage((storage) => {
      if (parts.length > 0) storage.setItem(DRAFT_PREFIX + key, draft);
      else storage.removeItem(DRAFT_PREFIX + key);
      if (group === 'Examples') storage.setItem(LAST_KEY, key);
      return true;
    });
    return isSaved ?? false;
  }
}
