import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const highlighting = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--quiet)', fontStyle: 'italic' },
  { tag: [tags.keyword, tags.bool, tags.null], color: 'var(--keyword)' },
  { tag: tags.processingInstruction, color: 'var(--keyword)', fontWeight: '600' },
  { tag: [tags.string, tags.regexp, tags.labelName], color: 'var(--token)' },
  { tag: [tags.number, tags.special(tags.variableName)], color: 'var(--accent)' },
  { tag: [tags.className, tags.propertyName], color: 'var(--rule)' },
  { tag: tags.heading, color: 'var(--rule)', fontWeight: '600' },
  { tag: tags.punctuation, color: 'var(--quiet)' },
]);

const control = {
  border: '1px solid var(--border)',
  borderRadius: '4px',
  background: 'var(--surface)',
  color: 'inherit',
};
const underlined = (colour: string) => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy var(${colour}) 1px`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '3px',
});

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '12.5px' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.6', scrollbarWidth: 'thin' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-line': { padding: '0 12px' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--quiet)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 2px 0 8px' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--text)' },
  '&.cm-focused .cm-matchingBracket, .cm-searchMatch, .cm-pointed': { background: 'var(--highlight)' },
  '.cm-pointed': { borderRadius: '2px', boxShadow: '0 1px var(--accent)' },
  '.cm-lintRange-error': underlined('--error'),
  '.cm-lintRange-warning': underlined('--warning'),
  '.cm-diagnostic': { maxWidth: '70ch', fontFamily: 'var(--sans)', fontSize: '13px' },
  '.cm-diagnosticAction, .cm-foldPlaceholder': { ...control, background: 'var(--sunken)' },
  '.cm-tooltip': { ...control, boxShadow: '0 4px 16px #0003', overflow: 'hidden' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--mono)', maxHeight: '14em' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--highlight)', color: 'inherit' },
  '.cm-completionDetail': { float: 'right', marginLeft: '3ch', color: 'var(--quiet)', fontStyle: 'normal' },
  '.cm-panels': { background: 'var(--sunken)', color: 'inherit', borderColor: 'var(--border)' },
  '.cm-textfield, .cm-button': { ...control, fontSize: '12px' },
  '.cm-panel button[name=close]': { color: 'inherit' },
});

/** What every editor has. Tab is not bound, so it moves the focus on as it does elsewhere. */
export function viewing(label: string): Extension {
  return [
    theme,
    syntaxHighlighting(highlighting),
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...searchKeymap]),
    EditorView.contentAttributes.of({ 'aria-label': label }),
  ];
}

export function editing(label: string, onEdit: (text: string) => void): Extension {
  return [
    viewing(label),
    lineNumbers(),
    highlightActiveLineGutter(),
    bracketMatching(),
    history(),
    keymap.of([...historyKeymap, ...lintKeymap]),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
  ];
}

/** In a shadow root CodeMirror adopts its style sheets, so the page's policy need not allow inline ones. */
export function mountEditor(host: HTMLElement): EditorView {
  const root = host.attachShadow({ mode: 'open' });
  return new EditorView({ root, parent: root });
}
