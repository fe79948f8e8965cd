import { javascriptLanguage } from '@codemirror/lang-javascript';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Diagnostic, Place } from '../../diagnostics';
import { plainNotes } from '../../report/page/diagnostic';
import { html, replaceContent } from '../../report/page/dom';
import { positionAt } from '../../source';
import { baseName } from '../shelf';
import type { Work, WorkFile } from '../work';
import { editing, mountEditor } from './base';
import { grammarLanguage, lexerLanguage } from './grammar-language';
import { navigation } from './grammar-navigation';

function languageOf({ name, text }: WorkFile, { files, lexer }: Work): Extension {
  if (/\.json5?$/.test(name) || /^\s*\{/.test(text)) return javascriptLanguage.configure({ top: 'SingleExpression' });
  if (name === lexer || /\.(?:l|lex|jisonlex)$/.test(name)) return lexerLanguage;
  return name === files[0].name || /\.(?:y|jison)$/.test(name) ? grammarLanguage : javascriptLanguage;
}

function offsetOf(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

/** Edits the grammar's files, one at a time. */
export class GrammarEditor {
  private readonly view: EditorView;
  private names: string[] = [];
  /** For each file; the view has the newest of the one that it shows. */
  private states: EditorState[] = [];
  private shown = 0;
  private diagnostics: Diagnostic[] = [];

  constructor(
    host: HTMLElement,
    private readonly chooser: HTMLSelectElement,
    private readonly currentWork: () => Work,
    private readonly onEdit: (file: number, text: string) => void,
  ) {
    this.view = mountEditor(host);
    chooser.onchange = () => this.showFile(chooser.selectedIndex);
  }

  open(work: Work): void {
    this.names = work.files.map(({ name }) => name);
    this.states = work.files.map((file, index) =>
      EditorState.create({
        doc: file.text,
        extensions: [
          editing('Grammar', (text) => this.onEdit(index, text)),
          languageOf(file, work),
          navigation(file.name, this.currentWork, ({ source, start }) =>
            this.goTo({ file: source.name, ...positionAt(source, start) }),
          ),
        ],
      }),
    );
    this.shown = 0;
    this.diagnostics = [];
    this.view.setState(this.states[0]);
    this.view.dispatch({ scrollIntoView: true });
    replaceContent(
      this.chooser,
      this.names.map((name) => html('option', {}, baseName(name))),
    );
    this.chooser.hidden = this.names.length === 1;
  }

  mark(diagnostics: Diagnostic[]): void {
    const { state } = this.view;
    const marks = diagnostics
      .filter(({ file }) => file === this.names[this.shown])
      .map((diagnostic) => ({
        from: offsetOf(state.doc, diagnostic.line, diagnostic.column),
        to: offsetOf(state.doc, diagnostic.endLine, diagnostic.endColumn),
        severity: diagnostic.severity,
        source: diagnostic.code,
        message: [diagnostic.message, ...plainNotes(diagnostic)].join('\n'),
      }));
    this.diagnostics = diagnostics;
    // The list of diagnostics takes room from the editor, and must not cover the line that is being typed.
    this.view.dispatch(setDiagnostics(state, marks), { scrollIntoView: this.showsCursor() });
  }

  goTo({ file, line, column }: Pick<Place, 'file' | 'line' | 'column'>): void {
    this.showFile(Math.max(this.names.indexOf(file), 0));
    const anchor = offsetOf(this.view.state.doc, line, column);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    this.view.focus();
  }

  private showsCursor(): boolean {
    const { view } = this;
    const cursor = view.hasFocus && view.coordsAtPos(view.state.selection.main.head);
    const { top, bottom } = view.scrollDOM.getBoundingClientRect();
    return !!cursor && cursor.top >= top && cursor.top < bottom;
  }

  private showFile(index: number): void {
    if (index === this.shown) return;
    this.states[this.shown] = this.view.state;
    this.shown = this.chooser.selectedIndex = index;
    this.view.setState(this.states[index]);
    this.mark(this.diagnostics);
  }
}
