// The pieces of a CodeMirror language. `language` joins them around a module, and the playground around its worker.
import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import {
  bracketMatching,
  codeFolding,
  defaultHighlightStyle,
  defineLanguageFacet,
  foldKeymap,
  foldService,
  indentOnInput,
  indentService,
  language,
  syntaxHighlighting,
} from '@codemirror/language';
import { type Action, type Diagnostic, linter, lintKeymap } from '@codemirror/lint';
import type { EditorState, Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Parser } from '@lezer/common';
import type { Completion } from '../language/completion';
import type { Problem } from '../language/fixes';
import type { Range } from '../language/module';
import { indentationAt } from './indent';
import { type AnySnapshot, type LanguageData, SnapshotParser, snapshotIn } from './syntax';

export interface Reader {
  /** Undefined while the answer is awaited. A new `Language` of the same parts then makes the editor ask again. */
  snapshot(text: string): AnySnapshot | undefined;
  complete(text: string, offset: number): Completion | Promise<Completion | undefined>;
  /** Under `%indent`, whether an indented block follows the last line of a text. */
  opensBlock?(text: string): boolean;
}

export interface LanguageParts {
  data: LanguageData;
  parser: Parser;
  support: Extension;
}

/** How long typing must pause before errors are marked, in milliseconds. */
const LINT_DELAY = 300;
/** A line that is only this so far may close a block, and is indented again. */
const CLOSING_LINE = /^\s*(?:[)\]}]|end\w*)$/i;

/** CodeMirror's icons, by highlight tag. */
const ICONS = new Map<string | undefined, string>([
  ['keyword', 'keyword'],
  ['variableName', 'variable'],
  ['propertyName', 'property'],
  ['typeName', 'type'],
  ['className', 'class'],
  ['namespace', 'namespace'],
  ['function', 'function'],
]);
const SIGNS: (string | undefined)[] = ['operator', 'bracket', 'punctuation'];

async function suggest(reader: Reader, { state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
  const isAfterDot = state.sliceDoc(pos - 1, pos) === '.';
  if (!explicit && !isAfterDot && !/[\p{L}\p{N}_$]/u.test(state.sliceDoc(pos - 1, pos))) return null;
  const completion = await reader.complete(state.doc.toString(), pos);
  if (!completion) return null;
  const { from, to, items } = completion;
  const typed = state.sliceDoc(from, pos).toLowerCase();
  // A list that nobody asked for would take the Enter key, so there is none after a whole word.
  const isFinished = typed ? items.some(({ label }) => label.toLowerCase() === typed) : !isAfterDot;
  if (!explicit && isFinished) return null;
  const options = items.map(({ label, detail, tag }) => ({
    label,
    detail,
    type: ICONS.get(tag),
    boost: SIGNS.includes(tag) ? -2 : tag === 'keyword' ? -1 : 0,
  }));
  return { from, to, options };
}

function diagnosticOf({ from, to, message, fix }: Problem, state: EditorState): Diagnostic {
  const actions: Action[] = [];
  if (fix) {
    actions.push({
      name: fix.title,
      apply(view) {
        // A mark outlives an edit for a moment, and its fix is then for another text.
        if (view.state.doc === state.doc) view.dispatch({ changes: fix.edits, userEvent: 'input.fix' });
        view.focus();
      },
    });
  }
  return { from, to, severity: 'error', message, actions };
}

/** The widest fold that starts on a line and goes past it. */
function foldAt(state: EditorState, lineStart: number, lineEnd: number): Range | null {
  const folds = snapshotIn(state)?.folds ?? [];
  let low = 0;
  for (let high = folds.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (folds[middle].from < lineStart) low = middle + 1;
    else high = middle;
  }
  const fold = folds[low];
  if (!fold || fold.from > lineEnd || fold.to <= lineEnd) return null;
  // The first line of a comment says what is hidden.
  return { from: fold.isComment ? lineEnd : fold.from, to: fold.to };
}

export function languageParts(reader: Reader, languageData?: Record<string, unknown>): LanguageParts {
  const data = defineLanguageFacet({ indentOnInput: CLOSING_LINE, ...languageData });
  // The reader is given the whole document, which is not its language where that is nested in another.
  const autocomplete = (context: CompletionContext) =>
    context.state.facet(language)?.data === data ? suggest(reader, context) : null;
  const support = [
    data.of({ autocomplete }),
    autocompletion(),
    linter(({ state }) => snapshotIn(state)?.problems.map((problem) => diagnosticOf(problem, state)) ?? [], {
      delay: LINT_DELAY,
      needsRefresh: ({ startState, state }) => snapshotIn(startState) !== snapshotIn(state),
    }),
    foldService.of(foldAt),
    codeFolding(),
    indentService.of((context, offset) => indentationAt(context, offset, reader.opensBlock)),
    indentOnInput(),
    bracketMatching(),
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    keymap.of([...foldKeymap, ...lintKeymap]),
  ];
  return { data, parser: new SnapshotParser(data, reader.snapshot), support };
}
