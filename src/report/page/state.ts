import type { ListId, StateData } from '../data';
import type { Catalogue, Item } from './catalogue';
import { type Child, counted, html, separated } from './dom';
import { abridged, disclosure } from './lazy';
import { drawSymbols } from './rule';

const REASONS = {
  default: 'conflict, settled by default',
  precedence: 'ruled out by precedence',
  associativity: 'ruled out by associativity',
};

export function hasConflict({ overruled }: StateData): boolean {
  return overruled?.some(([, , by]) => by === 'default') ?? false;
}

export function drawItems(items: Item[], catalogue: Catalogue): HTMLElement {
  const drawItem = ([production, dot]: Item) => {
    const [lhs, ...rhs] = catalogue.data.productions[production].map((symbol) => catalogue.symbol(symbol));
    rhs.splice(dot, 0, html('span', { class: 'dot' }, '•'));
    return html('div', {}, lhs, ': ', separated(rhs));
  };
  return html('div', { class: 'items' }, abridged(items, drawItem, ''));
}

function drawActions(state: StateData, catalogue: Catalogue): HTMLElement {
  const { lists } = catalogue.data;
  const row = (term: string, kind: string, ...content: Child[]) => [
    html('dt', { class: kind }, term),
    html('dd', { class: kind }, content),
  ];
  const move = (target: number) =>
    html('span', { class: 'move' }, catalogue.symbol(catalogue.symbolInto(target)), ' → ', catalogue.state(target));
  const moves = (term: string, list: ListId) => lists[list].length > 0 && row(term, '', abridged(lists[list], move));
  const remark = (text: string) => html('span', { class: 'remark' }, ` ${text} `);
  const on = (list: ListId) => [remark('on'), drawSymbols(lists[list], catalogue)];
  const rule = (production: number) => production > 0 && catalogue.productionText(production);
  const verb = (production: number) => (production < 0 ? 'shift' : production ? 'reduce' : 'accept');
  return html(
    'dl',
    { class: 'actions' },
    moves('shift', state.shifts),
    state.reductions.map(([production, tokens]) =>
      row(verb(production), '', rule(production), state.eager ? remark('without reading a token') : on(tokens)),
    ),
    state.forbidden !== undefined && row('error', '', '%nonassoc', on(state.forbidden)),
    state.overruled?.map(([production, tokens, by]) =>
      row(verb(production), `overruled by-${by}`, rule(production), on(tokens), remark(`— ${REASONS[by]}`)),
    ),
    moves('go to', state.gotos),
  );
}

export function drawState(id: number, catalogue: Catalogue): HTMLElement {
  const state = catalogue.data.states[id];
  const closure = catalogue.closureOf(id);
  const { entries, names } = catalogue.data;
  const entry = entries.length > 1 ? entries.find((each) => each.state === id) : undefined;
  return html(
    'article',
    { class: 'card state' },
    html(
      'header',
      {},
      html('h2', {}, `State ${id}`),
      entry && html('span', { class: 'badge' }, `start of ${names[entry.symbol]}`),
      hasConflict(state) && html('span', { class: 'badge warning' }, 'conflict'),
    ),
    html(
      'div',
      {},
      drawItems(catalogue.kernelOf(id), catalogue),
      closure.length > 0 && disclosure(counted(closure.length, 'closure item'), () => drawItems(closure, catalogue)),
    ),
    drawActions(state, catalogue),
  );
}
