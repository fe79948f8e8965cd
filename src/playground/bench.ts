import { spellName } from '../checks/conflicts/spelling';
import type { Place } from '../diagnostics';
import { Catalogue } from '../report/page/catalogue';
import { drawDiagnostic, placeText } from '../report/page/diagnostic';
import { byId, type Child, counted, html, replaceContent, separated } from '../report/page/dom';
import { lazyList } from '../report/page/lazy';
import { remoteCompiler, remoteRunner } from './connections';
import { GrammarEditor } from './editors/grammar-editor';
import { InputEditor } from './editors/input-editor';
import { type Evaluation, problemsToShow, traceToShow } from './findings';
import { Results } from './panels/results';
import { Overdue } from './remote';
import { replay } from './replay';
import type { Work } from './work';
import type { Analysis } from './workers/compiler';
import type { Reading } from './workers/runner';

/** How long typing must pause before the work is looked at again, in milliseconds. */
const GRAMMAR_PAUSE = 250;
const INPUT_PAUSE = 60;
/** Waiting for a shorter compilation to end beats starting a cold worker. */
const PATIENCE_SECONDS = 2;

const badge = (kind: string, text: string): Child => html('span', { class: `badge ${kind}` }, text);

function noticeOf(error: Error): string {
  return `The grammar’s code ${error instanceof Overdue ? 'may be in a loop' : 'failed to load'}. ${error.message}`;
}

/** The editors and the results. It compiles when the grammar changes, and parses when the parser or the input does. */
export class Bench {
  private readonly compiler = remoteCompiler();
  private readonly runner = remoteRunner();
  private readonly results = new Results(byId('tabs'), byId('panel'));
  private readonly grammarEditor: GrammarEditor = new GrammarEditor(
    byId('grammar'),
    byId('files'),
    () => this.work,
    (file, text) => this.change({ files: this.work.files.with(file, { ...this.work.files[file], text }) }),
  );
  private readonly inputEditor = new InputEditor(byId('input'), {
    onEdit: (input) => this.change({ input }),
    onMove: () => this.showExpected(),
    complete: (offset) => this.ask('complete', offset),
  });

  work: Work = { files: [], input: '' };
  private mayRun = false;
  /** Counts changes to the grammar, so that what comes back for an older one is dropped. */
  private edition = 0;
  private compiled?: Analysis & { catalogue?: Catalogue };
  private readonly startChooser = byId<HTMLSelectElement>('start');
  private timer?: number;

  constructor(private readonly onChange: (work: Work) => void) {
    this.startChooser.onchange = () => this.change({ start: this.startChooser.value });
  }

  open(work: Work, mayRun: boolean): void {
    // Offsets into the input must be those of the editor, which has plain line feeds.
    this.work = { ...work, input: work.input.replace(/\r\n?/g, '\n') };
    this.mayRun = mayRun;
    this.grammarEditor.open(work);
    this.inputEditor.open(work.input);
    this.showDiagnostics({ diagnostics: [] });
    this.showNotice('Compiling…');
    this.recompile(0);
  }

  allowRunning(): void {
    this.mayRun = true;
    this.parse();
  }

  change(parts: Partial<Work>): void {
    this.work = { ...this.work, ...parts };
    this.onChange(this.work);
    if (!('input' in parts || 'start' in parts)) this.recompile(GRAMMAR_PAUSE);
    else if (this.compiled) this.after(INPUT_PAUSE, () => this.parse());
  }

  private after(pause: number, task: () => void): void {
    byId('panel').ariaBusy = 'true';
    clearTimeout(this.timer);
    this.timer = window.setTimeout(task, pause);
  }

  private recompile(pause: number): void {
    this.edition++;
    this.compiled = undefined;
    this.runner.stop();
    this.after(pause, () => this.compile());
  }

  private async compile(): Promise<void> {
    const { edition } = this;
    if (this.compiler.busySeconds > PATIENCE_SECONDS) this.compiler.stop();
    const analysis = await this.compiler.call('analyse', this.work).catch((error: Error) => error);
    if (!analysis || edition !== this.edition) return;
    if (analysis instanceof Error) return this.showNotice(`Compiling failed. ${analysis.message}`);
    this.compiled = { ...analysis, catalogue: analysis.grammar && new Catalogue(analysis.grammar, false) };
    this.showDiagnostics(analysis);
    this.showStarts(analysis);
    this.parse();
  }

  /** Undefined unless the grammar has several start symbols. One that it no longer has gives way to the first. */
  private get start(): string | undefined {
    const starts = this.compiled?.starts ?? [];
    return starts.length > 1 ? (starts.find((name) => name === this.work.start) ?? starts[0]) : undefined;
  }

  private async parse(): Promise<void> {
    const { compiled, start, work } = this;
    const { input } = work;
    if (!compiled) return;
    const { code, bareCode, catalogue } = compiled;
    if (!code || !bareCode || !catalogue)
      return this.showNotice('There is no parser until the grammar’s errors are fixed.');
    if (!this.mayRun) return this.showNotice('The grammar’s code does not run until you agree.');
    const isOutdated = () => compiled !== this.compiled || work !== this.work;
    const reading = await this.runner.call('read', { code: bareCode, input, start }).catch((error: Error) => error);
    if (!reading || isOutdated()) return;
    if (reading instanceof Error) return this.showNotice(noticeOf(reading));
    const evaluation = await this.runner
      .call('run', { code, input, start })
      .catch((error: Error) => ({ notice: noticeOf(error) }));
    if (evaluation && !isOutdated()) this.showParse(catalogue, reading, evaluation);
  }

  private showParse(catalogue: Catalogue, reading: Reading, evaluation: Evaluation): void {
    const { input } = this.work;
    const problems = problemsToShow(reading, evaluation);
    const trace = traceToShow(reading, evaluation);
    const entryState = this.compiled?.starts?.findIndex((name) => name === (this.start ?? name)) ?? 0;
    const point = this.inputEditor.point.bind(this.inputEditor);
    this.inputEditor.show({ ...reading.snapshot, problems });
    this.results.show({ ...replay(trace.events, entryState), catalogue, input, reading, evaluation, trace, point });
    const verdict = problems.length > 0 ? badge('error', counted(problems.length, 'error')) : badge('good', 'accepted');
    replaceContent(byId('verdict'), verdict);
    byId('panel').ariaBusy = 'false';
    this.showExpected();
  }

  private async ask<Name extends 'complete' | 'expect'>(name: Name, offset: number) {
    const code = this.compiled?.bareCode;
    if (!code || !this.mayRun) return undefined;
    // Where the grammar's code fails, the parse says so.
    return this.runner.call(name, { code, input: this.work.input, start: this.start, offset }).catch(() => undefined);
  }

  private showStarts({ starts = [] }: Analysis): void {
    replaceContent(
      this.startChooser,
      starts.map((name) => html('option', {}, name)),
    );
    this.startChooser.value = this.start ?? '';
    this.startChooser.hidden = starts.length < 2;
  }

  private async showExpected(): Promise<void> {
    // A parse is due, and calls this when it is over.
    if (byId('panel').ariaBusy === 'true') return;
    const tokens = await this.ask('expect', this.inputEditor.cursor);
    if (!tokens) return;
    const names = tokens.map((token) => html('span', { class: 'token' }, spellName(token)));
    replaceContent(byId('expected'), names.length > 0 && ['At the cursor: ', html('code', {}, separated(names))]);
  }

  private showNotice(notice: string): void {
    this.inputEditor.show(undefined);
    this.results.show({ notice, catalogue: this.compiled?.catalogue });
    replaceContent(byId('verdict'));
    replaceContent(byId('expected'));
    byId('panel').ariaBusy = 'false';
  }

  private showDiagnostics({ diagnostics, grammar }: Analysis): void {
    const drawPlace = (place: Place) =>
      Object.assign(html('button', { type: 'button', class: 'link' }, placeText(place)), {
        onclick: () => this.grammarEditor.goTo(place),
      });
    const groups = ['error', 'warning'].map((kind) => diagnostics.filter(({ severity }) => severity === kind));
    const counts = groups.map(
      ({ 0: first, length }) => first && [badge(first.severity, counted(length, first.severity)), ' '],
    );
    this.grammarEditor.mark(diagnostics);
    replaceContent(byId('summary'), counts, html('span', {}, grammar && this.compiled?.catalogue?.summary));
    replaceContent(
      byId('diagnostics'),
      lazyList(groups.flat(), (diagnostic) => drawDiagnostic(diagnostic, drawPlace)),
    );
    byId('diagnostics').hidden = diagnostics.length === 0;
  }
}
