import type { SymbolId } from '../../grammar/grammar';
import type { RuleData } from '../data';
import type { Catalogue } from './catalogue';
import { type Child, html } from './dom';
import { abridged, disclosure } from './lazy';
import { drawRailroad } from './railroad';

export function drawSymbols(symbols: SymbolId[], catalogue: Catalogue): Child {
  return abridged(symbols, (symbol) => catalogue.symbol(symbol));
}

export function drawRule(
  { symbol, place, label, inline, shape, nullable, first, follow }: RuleData,
  catalogue: Catalogue,
): HTMLElement {
  const { names, lists, entries } = catalogue.data;
  const users = catalogue.usersOf(symbol);
  const fact = (term: string, symbols: SymbolId[]) => [
    html('dt', {}, term),
    html('dd', {}, drawSymbols(symbols, catalogue)),
  ];
  return html(
    'article',
    { class: 'card' },
    html(
      'header',
      {},
      html('h2', {}, html('code', {}, names[symbol])),
      label !== undefined && html('span', { class: 'quiet' }, `“${label}”`),
      entries.some((entry) => entry.symbol === symbol) && html('span', { class: 'badge' }, 'start'),
      inline === true && html('span', { class: 'badge' }, 'inline'),
      nullable && html('span', { class: 'badge' }, 'can be empty'),
      html('span', { class: 'place' }, place),
    ),
    html('div', { class: 'scroller' }, drawRailroad(names[symbol], shape, catalogue)),
    users.length > 0 && html('dl', {}, fact('Used by', users)),
    disclosure('FIRST and FOLLOW', () => html('dl', {}, fact('FIRST', lists[first]), fact('FOLLOW', lists[follow]))),
  );
}
