// The playground's page: which grammar is open, and the controls above the editors.
import { byId, html, replaceContent } from '../report/page/dom';
import { Bench } from './bench';
import { download, type Format, share } from './exporting';
import { type Entry, hasEditedFiles, LINK_PREFIX, Shelf } from './shelf';
import type { Work } from './work';

const shelf = new Shelf();
const chooser = byId<HTMLSelectElement>('chooser');
const dialect = byId<HTMLSelectElement>('dialect');
const type = byId<HTMLSelectElement>('type');
const bench = new Bench(keep);
let entry: Entry;

function warn(message: string | undefined): void {
  replaceContent(byId('warning-text'), message);
  byId('warning').hidden = message === undefined;
}

function keep(work: Work): void {
  if (!shelf.save(entry, work)) warn('This browser will not store your work. Share a link to keep it.');
  byId('edited').hidden = !hasEditedFiles(entry, work);
}

function drawChooser(): void {
  const groups = [...new Set(shelf.entries.map(({ group }) => group))].map((name) => {
    const members = shelf.entries.filter(({ group }) => group === name);
    const options = members.map(({ key, label }) => html('option', { value: key }, label));
    return html('optgroup', { label: name }, options);
  });
  replaceContent(chooser, groups);
  chooser.value = entry.key;
}

function open(next: Entry): void {
  entry = next;
  const work = shelf.workOf(entry);
  // Agreement is not stored, so it lasts only while this grammar stays open.
  const isFromLink = entry.group === 'From links';
  byId('consent').hidden = !isFromLink;
  byId('edited').hidden = !hasEditedFiles(entry, work);
  dialect.value = work.dialect ?? '';
  type.value = work.type ?? '';
  drawChooser();
  bench.open(work, !isFromLink);
}

async function navigate(): Promise<void> {
  const { hash } = location;
  const found = await shelf.find(hash.slice(1));
  if (hash !== location.hash) return;
  const isDamaged = !found && hash.startsWith(`#${LINK_PREFIX}`);
  warn(isDamaged ? 'This link is damaged or cut short, so it cannot be opened.' : undefined);
  open(found ?? shelf.usual);
}

async function start(): Promise<void> {
  const problem = await shelf.addServed();
  await shelf.addEditedLinks();
  await navigate();
  if (problem) warn(problem);
  window.addEventListener('hashchange', navigate);
  byId('controls').inert = false;
}

chooser.onchange = () => {
  location.hash = chooser.value;
};
dialect.onchange = () => bench.change({ dialect: (dialect.value || undefined) as Work['dialect'] });
type.onchange = () => bench.change({ type: (type.value || undefined) as Work['type'] });
byId('share').onclick = () => share(bench.work);
byId('download').onclick = () =>
  download(bench.work, byId<HTMLSelectElement>('format').value as Format).catch((error: Error) =>
    warn(`There is nothing to download. ${error.message}`),
  );
byId('reset').onclick = () => {
  if (!confirm(`Discard your changes to ${entry.label}?`)) return;
  shelf.save(entry, entry.original);
  open(entry);
  chooser.focus();
};
byId('agree').onclick = () => {
  byId('consent').hidden = true;
  bench.allowRunning();
  byId('tabs').querySelector<HTMLElement>('[aria-selected=true]')?.focus();
};
byId('dismiss').onclick = () => warn(undefined);
start();
