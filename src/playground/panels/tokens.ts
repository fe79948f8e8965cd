import { Text } from '@codemirror/state';
import { html } from '../../report/page/dom';
import { Rows } from './rows';
import { drawName, placeIn, type Scene, textOf, withLimitNoted } from './scene';

export function drawTokens(scene: Scene): HTMLElement {
  const { tokens, input, point } = scene;
  const doc = Text.of(input.split('\n'));
  const rows = new Rows({
    id: 'tokens',
    role: 'listbox',
    label: 'Tokens',
    count: () => tokens.length,
    draw(index) {
      const token = tokens[index];
      const place = html('span', { class: 'quiet' }, token.range && placeIn(doc, token.range[0]));
      return html('div', {}, place, ' ', drawName(token), ' ', html('span', {}, textOf(token)));
    },
    onSelect: (index) => point(tokens[index].range),
  });
  return withLimitNoted(scene, rows.element);
}
