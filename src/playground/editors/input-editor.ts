import { autocompletion, type CompletionContext, type CompletionResult, snippet } from '@codemirror/autocomplete';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { YYCompletion } from '../../runtime/services/api';
import type { Range } from '../replay';
import type { Mistake } from '../workers/runner';
import { editing, mountEditor } from './base';

interface Host {
  onEdit(text: string): void;
  onMove(): void;
  complete(offset: number): Promise<YYCompletion | undefined>;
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

/** A token without a spelling, such as a number, goes in as its name, selected to be typed over. */
function optionsOf({ suggestions }: YYCompletion): CompletionResult['options'] {
  return suggestions.map(({ token, text, rules }) => ({
    label: text ?? `‹${token}›`,
    detail: rules[0],
    apply: text ?? snippet(`\${${token.replace(/\W/g, '_')}}`),
    boost: text === undefined ? -1 : 0,
  }));
}

export class InputEditor {
  private readonly view: EditorView;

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
      autocompletion({ override: [(context) => this.suggest(context)], icons: false }),
      pointed,
      EditorView.updateListener.of(({ selectionSet }) => selectionSet && this.host.onMove()),
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  mark(mistakes: Mistake[]): void {
    const marks = mistakes.map(({ message, from, to }) => ({
      ...this.clamped([from, to]),
      severity: 'error' as const,
      message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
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

  private async suggest({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    const completion = await this.host.complete(pos);
    if (!completion) return null;
    const { from, to } = this.clamped([completion.from, completion.to]);
    const options = optionsOf(completion);
    if (explicit) return { from, to, options };
    // While typing, offer only the keywords that the word can still become, so that Enter is not taken by surprise.
    const typed = state.sliceDoc(from, pos).toLowerCase();
    const isLonger = (label: string) => label.length > typed.length && label.toLowerCase().startsWith(typed);
    const isWhole = options.some(({ label }) => label.toLowerCase() === typed);
    return /^\p{L}/u.test(typed) && !isWhole
      ? { from, to, options: options.filter(({ label }) => isLonger(label)) }
      : null;
  }
}
