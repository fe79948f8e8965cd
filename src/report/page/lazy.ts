// Large grammars have thousands of rules and states, so pages draw only what a reader comes to.
import { type Child, html, replaceContent, separated } from './dom';

const BATCH = 30;
const SHOWN_AT_FIRST = 24;

/** A list that starts near the item at `start` and grows as its end scrolls into view. */
export function lazyList<Item>(items: Item[], draw: (item: Item) => HTMLElement, start = 0): HTMLElement {
  let from = start - (start % BATCH);
  let to = from;
  const earlier = html('button', { type: 'button', class: 'more' }, 'Show earlier');
  const later = html('button', { type: 'button', class: 'more' }, 'Show more');
  const observer = new IntersectionObserver(([{ isIntersecting }]) => isIntersecting && showLater(), {
    rootMargin: '600px',
  });

  function showLater(): void {
    later.before(...items.slice(to, to + BATCH).map(draw));
    to += BATCH;
    later.hidden = to >= items.length;
    // Observing anew reports an end that is still in view.
    observer.disconnect();
    if (!later.hidden) observer.observe(later);
  }

  earlier.hidden = from === 0;
  earlier.onclick = () => {
    earlier.after(...items.slice(from - BATCH, from).map(draw));
    from -= BATCH;
    earlier.hidden = from === 0;
  };
  later.onclick = showLater;
  const list = html('div', { class: 'list' }, earlier, later);
  showLater();
  return list;
}

/** The first few items, and a button that gives way to the rest. */
export function abridged<Item>(items: Item[], draw: (item: Item) => Child, separator = ' '): Child {
  const drawn = (some: Item[]) => separated(some.map(draw), separator);
  if (items.length <= SHOWN_AT_FIRST + 4) return drawn(items);
  const button = html('button', { type: 'button', class: 'link' }, `${items.length - SHOWN_AT_FIRST} more…`);
  const rest = html('span', { tabindex: -1 }, button);
  button.onclick = () => {
    replaceContent(rest, drawn(items.slice(SHOWN_AT_FIRST)));
    rest.focus({ preventScroll: true });
  };
  return [drawn(items.slice(0, SHOWN_AT_FIRST)), separator, rest];
}

/** A disclosure whose content is drawn when it first opens. */
export function disclosure(summary: string, draw: () => Child): HTMLElement {
  const details = html('details', {}, html('summary', {}, summary));
  details.addEventListener('toggle', () => details.append(html('div', {}, draw())), { once: true });
  return details;
}
