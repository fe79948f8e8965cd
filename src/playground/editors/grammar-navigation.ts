// Hover and definition in the grammar editor, from the analysis that the language server uses.
import type { Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap } from '@codemirror/view';
import { hoverAt } from '../../analysis/hover';
import { definitionsAt } from '../../analysis/navigation';
import { Survey } from '../../analysis/survey';
import { html } from '../../report/page/dom';
import type { Span } from '../../source';
import { textOfFile, type Work } from '../work';

const theme = EditorView.theme({
  '.cm-meaning': { maxWidth: '70ch', padding: '0 10px', fontFamily: 'var(--sans)', fontSize: '13px' },
  '.cm-meaning > *': { margin: '8px 0' },
  '.cm-meaning pre': { fontFamily: 'var(--mono)', fontSize: '12px', whiteSpace: 'pre-wrap' },
});

/** Each edit replaces the work, so a survey lasts as long as its text. */
const surveys = new WeakMap<Work, Survey>();

function surveyOf(work: Work): Survey {
  const { files, lexer, dialect } = work;
  const survey =
    surveys.get(work) ?? new Survey({ grammar: files[0].name, lexer, dialect }, (name) => textOfFile(work, name));
  surveys.set(work, survey);
  return survey;
}

/** For the editor of one of the work's files. `show` moves the cursor to a definition, in whichever file it is. */
export function navigation(file: string, currentWork: () => Work, show: (span: Span) => void): Extension {
  function goToDefinition(offset: number | null): boolean {
    const [span] = offset === null ? [] : definitionsAt(surveyOf(currentWork()), { file, offset });
    if (span) show(span);
    return Boolean(span);
  }

  const tooltip = hoverTooltip((_, offset) => {
    const hover = hoverAt(surveyOf(currentWork()), { file, offset });
    if (!hover) return null;
    const { span, snippet, paragraphs } = hover;
    const parts = [snippet && html('pre', {}, snippet), paragraphs.map((text) => html('p', {}, text))];
    return { pos: span.start, end: span.end, create: () => ({ dom: html('div', { class: 'cm-meaning' }, ...parts) }) };
  });

  return [
    theme,
    tooltip,
    keymap.of([{ key: 'F12', run: ({ state }) => goToDefinition(state.selection.main.head) }]),
    EditorView.domEventHandlers({
      mousedown: (event, view) => (event.ctrlKey || event.metaKey) && goToDefinition(view.posAtCoords(event)),
    }),
  ];
}
