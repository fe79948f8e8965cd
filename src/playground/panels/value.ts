import { javascriptLanguage } from '@codemirror/lang-javascript';
import { EditorState, Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Problem } from '../../language/fixes';
import { counted, html } from '../../report/page/dom';
import { mountEditor, viewing } from '../editors/base';
import { placeIn, type Scene } from './scene';

const host = html('div', { id: 'value', class: 'editor' });
const view = mountEditor(host);
const extensions = [
  viewing('Value'),
  javascriptLanguage.configure({ top: 'SingleExpression' }),
  EditorState.readOnly.of(true),
  EditorView.lineWrapping,
];

function drawMistakes(mistakes: Problem[], { input, point }: Scene): HTMLElement {
  const doc = Text.of(input.split('\n'));
  const items = mistakes.map(({ message, from, to }) => {
    const place = html('button', { type: 'button', class: 'link' }, placeIn(doc, from));
    place.onclick = () => point([from, to]);
    return html('li', {}, place, ' ', message);
  });
  return html('ul', { id: 'mistakes', 'aria-label': counted(items.length, 'error') }, items);
}

export function drawValue(scene: Scene): HTMLElement {
  const { evaluation } = scene;
  if ('notice' in evaluation) return html('p', { class: 'empty' }, evaluation.notice);
  const { value, failure, mistakes, log } = evaluation;
  view.setState(EditorState.create({ doc: value, extensions }));
  return html(
    'div',
    { class: 'column' },
    mistakes.length > 0 && drawMistakes(mistakes, scene),
    value !== undefined && [
      failure !== undefined && html('p', { class: 'caption' }, 'The value of the repaired input'),
      host,
    ],
    log.length > 0 && [
      html('p', { class: 'caption' }, 'Console'),
      html('pre', { id: 'log', tabindex: 0, role: 'log', 'aria-label': 'Console' }, log.join('\n')),
    ],
  );
}
