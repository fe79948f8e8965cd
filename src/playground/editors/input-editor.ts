import { autocompletion, completionStatus } from '@codemirror/autocomplete';
import { foldGutter, Language } from '@codemirror/language';
import { Compartment, EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { languageParts } from '../../codemirror/parts';
import type { Completion } from '../../language/completion';
import type { Snapshot } from '../../language/snapshot';
import type { Range } from '../replay';
import { editing, mountEditor } from './base';

interface Host {
  onEdit(text: string): void;
  onMove(): void;
  complete(offset: number): Promise<Completion | undefined>;
}

const pointAt = StateEffect.define<DecorationSet>();
const pointedMark = Decoration.mark({ class: 'cm-pointed' });

/** The stretch of input that the selected token, node or step stands for. */
const pointed = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(pointAt))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

/** The editor of `zubr/codemirror`, except that its parser is in the sandbox and so answers later. */
export class InputEditor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly parts = languageParts({
    snapshot: (text) => (text === this.parsed?.text ? this.parsed.snapshot : undefined),
    complete: (_, offset) => this.complete(offset),
  });
  private parsed?: { text: string; snapshot: Snapshot };

  constructor(
    element: HTMLElement,
    private readonly host: Host,
  ) {
    this.view = mountEditor(element);
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  open(text: string): void {
    const extensions = [
      editing('Input', this.host.onEdit),
      this.language.of([]),
      this.parts.support,
      autocompletion({ icons: false }),
      foldGutter(),
      pointed,
      EditorView.updateListener.of(({ selectionSet }) => selectionSet && this.host.onMove()),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  /** Takes the snapshot of the present text, or none if there is no parser. */
  show(snapshot: Snapshot | undefined): void {
    const problems = snapshot?.problems.map((problem) => ({ ...problem, ...this.clamped([problem.from, problem.to]) }));
    this.parsed = snapshot && problems && { text: this.view.state.doc.toString(), snapshot: { ...snapshot, problems } };
    const language = snapshot ? new Language(this.parts.data, this.parts.parser) : [];
    // Brackets are matched again only when the selection is set, but that would end a completion or a composition.
    const { state, composing } = this.view;
    const selection = composing || completionStatus(state) ? undefined : state.selection;
    this.view.dispatch({ effects: this.language.reconfigure(language), selection });
  }

  point(range: Range | undefined): void {
    const { from, to } = this.clamped(range ?? [0, 0]);
    const marks = from < to ? Decoration.set(pointedMark.range(from, to)) : Decoration.none;
    this.view.dispatch({ effects: pointAt.of(marks) });
    // Only the editor scrolls: in a narrow window, CodeMirror's own way would take the page away from the list.
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(from);
    const isHidden = top < scrollDOM.scrollTop || bottom + 16 > scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (range && isHidden) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  /** The grammar's code can move its lexer anywhere. */
  private clamped(range: Range): { from: number; to: number } {
    const [from, to] = range.map((offset) => Math.max(0, Math.min(offset || 0, this.view.state.doc.length)));
    return { from, to: Math.max(from, to) };
  }

  private async complete(offset: number): Promise<Completion | undefined> {
    const completion = await this.host.complete(offset);
    return completion && { ...completion, ...this.clamped([completion.from, completion.to]) };
  }
}
