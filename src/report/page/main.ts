// The report's page. The fragment says what it shows, as in `#states` or `#states/12`, so Back works.
import type { ReportData } from '../data';
import { Catalogue } from './catalogue';
import { byId, html, replaceContent } from './dom';
import { lazyList } from './lazy';
import { search } from './search';
import { diagnosticsView, type Entry, lexerView, rulesView, statesView, tokensView, type View } from './views';

const { title, version, diagnostics, grammar }: ReportData = JSON.parse(byId('data').textContent);
const catalogue = grammar && new Catalogue(grammar, true);
const searchBox = byId<HTMLInputElement>('search');
const problems = diagnosticsView(diagnostics);
const views = catalogue
  ? [rulesView(catalogue), tokensView(catalogue), lexerView(catalogue), problems, statesView(catalogue)].filter(
      (view) => view === problems || view.entries.length > 0,
    )
  : [problems];
const hasErrors = diagnostics.some(({ severity }) => severity === 'error');

const anchorOf = (view: View): string => `#${view.title.toLowerCase()}`;

function route(): { view: View; id?: number } {
  const [anchor, id] = location.hash.split('/');
  const view = views.find((each) => anchorOf(each) === anchor) ?? (hasErrors ? problems : views[0]);
  return { view, id: id ? Number(id) : undefined };
}

function drawTab(view: View, current: View): HTMLElement {
  const alarm = view === problems && diagnostics.length > 0 && (hasErrors ? 'error' : 'warning');
  const count = html('span', { class: `badge ${alarm || ''}` }, view.entries.length.toLocaleString('en'));
  return html('a', { href: anchorOf(view), 'aria-current': view === current && 'page' }, view.title, ' ', count);
}

function drawIndex(view: View, entries: Entry[]): HTMLElement {
  const links = entries.map(({ id, label }) => html('a', { href: `${anchorOf(view)}/${id}`, title: label }, label));
  return html('nav', { id: 'index', 'aria-label': `Index of ${view.title.toLowerCase()}` }, links);
}

function drawEntries(view: View, entries: Entry[], target?: Entry): HTMLElement {
  if (entries.length === 0) {
    return html(
      'p',
      { class: 'empty', role: 'status' },
      view.entries.length > 0 ? 'Nothing matches.' : 'Nothing is wrong.',
    );
  }
  const draw = (entry: Entry) => Object.assign(entry.draw(), entry === target && { id: 'target', tabIndex: -1 });
  const list = lazyList(entries, draw, target ? entries.indexOf(target) : 0);
  const found = entries !== view.entries && `${entries.length} of ${view.entries.length}`;
  const headings = view.columns?.map((column) => html('div', { role: 'columnheader' }, column));
  return html(
    'div',
    {},
    found && html('p', { class: 'found', role: 'status' }, found),
    headings
      ? html('div', { role: 'table', 'aria-label': view.title }, html('div', { role: 'row' }, headings), list)
      : list,
  );
}

function show(view: View, id?: number): void {
  const entries = search(view, searchBox.value);
  const target = entries.find((entry) => entry.id === id);
  const main = byId('view');
  const indexScroll = document.getElementById('index')?.scrollTop ?? 0;
  const index = view.entries[0]?.label !== undefined && drawIndex(view, entries);
  main.className = view.title.toLowerCase();
  replaceContent(main, index, drawEntries(view, entries, target));
  if (index) index.scrollTop = indexScroll;
  window.scrollTo(0, 0);
  if (target) {
    byId('target').scrollIntoView();
    byId('target').focus({ preventScroll: true });
  }
}

function navigate(): void {
  const { view, id } = route();
  const tabs = byId('views');
  const hadFocus = tabs.contains(document.activeElement);
  searchBox.value = '';
  searchBox.placeholder = view.hint;
  replaceContent(
    tabs,
    views.map((each) => drawTab(each, view)),
  );
  if (hadFocus) tabs.querySelector<HTMLElement>('[aria-current]')?.focus();
  show(view, id);
}

document.title = `${title} · zubr report`;
byId('brand').title = `Made by zubr ${version}`;
replaceContent(byId('title'), title);
replaceContent(byId('facts'), catalogue?.summary);
searchBox.oninput = () => show(route().view);
window.addEventListener('hashchange', navigate);
document.addEventListener('click', ({ target }) => {
  // A link to where the page already is fires no `hashchange`, though a search may have hidden its target.
  if (target instanceof Element && target.closest('a')?.getAttribute('href') === location.hash) navigate();
});
document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === searchBox) return;
  event.preventDefault();
  searchBox.focus();
});
navigate();
