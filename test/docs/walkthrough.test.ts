// The tables of the walkthrough are what the generator makes of its grammar.
import { expect, test } from 'vitest';
import { build } from '../../src/build';
import { END_SYMBOL } from '../../src/grammar/grammar';
import { itemsOf, reductionsOf, transitionsOf } from '../../src/lr';
import { ACCEPT, isReduction, isShift, productionOf } from '../../src/lr/table';
import { cellAt } from '../lr/oracles';
import { blocksOf, read } from './pages';

const PAGE = 'docs/walkthrough.md';
const { grammar, automaton, table } = build(blocksOf(PAGE)[0].body, {}, () => {});

const code = (text) => `\`${text}\``;
const spell = (id) => grammar.symbols[id].name.replace(/^\W$/, "'$&'");
const symbol = (id) => code(spell(id));
const idOf = (name) => grammar.symbols.findIndex((each) => each.name === name);
const states = [...automaton.states.keys()];

function rule(production, dot?) {
  const { lhs, rhs } = grammar.productions[production];
  const words = rhs.map(spell);
  return code(`${spell(lhs)}: ${(dot === undefined ? words : words.toSpliced(dot, 0, '•')).join(' ')}`);
}

function action(state, id) {
  const cell = cellAt(table, state, id);
  if (isShift(cell)) return `${grammar.symbols[id].terminal ? 'shift' : 'go to'} ${cell}`;
  if (isReduction(cell)) return `reduce ${productionOf(cell)}`;
  return cell === ACCEPT ? 'accept' : '';
}

function stateRow(state) {
  const items = itemsOf(grammar, automaton, state).map(({ production, dot }) => rule(production, dot));
  const { length } = automaton.states[state].kernel;
  const transitions = transitionsOf(automaton, state).map((each) => `${symbol(each.symbol)} → ${each.target}`);
  return [state, items.slice(0, length).join('<br>'), items.slice(length).join('<br>'), transitions.join('<br>')];
}

function parseRows(names) {
  const input = [...names.map(idOf), END_SYMBOL];
  const stack = [0];
  const rows = [];
  for (;;) {
    const state = stack.at(-1);
    const cell = cellAt(table, state, input[0]);
    const reduced = isReduction(cell) ? `: ${rule(productionOf(cell))}` : '';
    const rest = input.map(spell).join(' ');
    rows.push([stack.join(' '), code(rest), action(state, input[0]) + reduced]);
    if (isShift(cell)) {
      stack.push(cell);
      input.shift();
    } else if (isReduction(cell)) {
      const { lhs, rhs } = grammar.productions[productionOf(cell)];
      stack.length -= rhs.length;
      stack.push(cellAt(table, stack.at(-1), lhs));
    } else return rows;
  }
}

const columns = ['N', '+', '(', ')', '$end', 'sum'].map(idOf);

const TABLES = {
  productions: [['Number', 'Production'], ...grammar.productions.map((_, id) => [id, rule(id)])],
  states: [['State', 'Kernel', 'Added by the closure', 'Transitions'], ...states.map(stateRow)],
  lookaheads: [
    ['State', 'Reduces by', 'Lookaheads'],
    ...states.flatMap((state) =>
      reductionsOf(grammar, automaton, state).map(({ production, lookaheads }) => [
        state,
        rule(production),
        lookaheads.map(symbol).join(', '),
      ]),
    ),
  ],
  table: [
    ['State', ...columns.map(symbol)],
    ...states.map((state) => [state, ...columns.map((id) => action(state, id))]),
  ],
  parse: [['Stack', 'Input left', 'Action'], ...parseRows(['N', '+', 'N', '+', 'N'])],
};

test.each(Object.entries(TABLES))('the page shows the true %s', (_, [headings, ...rows]) => {
  const markdown = [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  expect(read(PAGE)).toContain(`\n\n${markdown}\n`);
});

test('precedence is needed once, where the page says', () => {
  expect(table.resolutions).toMatchObject([{ state: 6, token: idOf('+'), by: 'associativity' }]);
});
