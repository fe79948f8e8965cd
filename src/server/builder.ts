import type { Project } from '../analysis/survey';
import { type Diagnostic, toDiagnostic } from '../diagnostics';
import type { OpenTexts } from './files';
import { mainFileOf } from './workspace';

export interface Job {
  project: Project;
  open: OpenTexts;
}

export interface Progress {
  diagnostics: Diagnostic[];
  /** Until then the tables are not built, so conflicts are missing. */
  isFinal: boolean;
}

/** What the builder needs of a `Worker`. */
export interface Thread {
  on(event: 'message', listener: (progress: Progress) => void): unknown;
  on(event: 'error', listener: (error: Error) => void): unknown;
  postMessage(job: Job): void;
  terminate(): unknown;
}

/** How long typing must pause before a build starts. */
const TYPING_PAUSE_MS = 150;
/** Early diagnostics wait this long for the final ones, so that a small grammar's conflicts do not flicker. */
const EARLY_DELAY_MS = 250;
/** A stale build gets this long to end by itself, which keeps the thread and the code that V8 has optimised in it. */
const STALE_GRACE_MS = 300;

interface Running {
  project: Project;
  isStale: boolean;
  timer?: NodeJS.Timeout;
}

function failureOf(project: Project, { message }: Error): Diagnostic {
  const span = { source: { name: mainFileOf(project), text: '' }, start: 0, end: 0 };
  return toDiagnostic({
    code: 'internal-error',
    severity: 'error',
    span,
    message: `zubr failed on this grammar: ${message}`,
  });
}

/** Builds one project at a time on another thread. It never reports on a text that has changed since. */
export class Builder {
  private readonly waiting = new Map<string, Project>();
  private thread?: Thread;
  private running?: Running;
  private pause?: NodeJS.Timeout;

  constructor(
    private readonly startThread: () => Thread,
    private readonly open: OpenTexts,
    private readonly onDiagnostics: (project: Project, diagnostics: Diagnostic[]) => void,
  ) {}

  /** Builds the project once typing pauses, in place of any earlier request for it. */
  request(project: Project): void {
    this.cancel(mainFileOf(project));
    this.waiting.set(mainFileOf(project), project);
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      this.pause = undefined;
      this.startNext();
    }, TYPING_PAUSE_MS);
  }

  cancel(mainFile: string): void {
    const { running } = this;
    this.waiting.delete(mainFile);
    if (!running || running.isStale || mainFileOf(running.project) !== mainFile) return;
    running.isStale = true;
    clearTimeout(running.timer);
    running.timer = setTimeout(() => {
      this.thread?.terminate();
      this.thread = undefined;
      this.finish();
    }, STALE_GRACE_MS);
  }

  private startNext(): void {
    const [project] = this.waiting.values();
    if (!project || this.running || this.pause) return;
    this.waiting.delete(mainFileOf(project));
    this.running = { project, isStale: false };
    this.thread ??= this.listenTo(this.startThread());
    this.thread.postMessage({ project, open: this.open });
  }

  private listenTo(thread: Thread): Thread {
    // A thread that was ended may still have messages on their way.
    thread.on('message', (progress) => thread === this.thread && this.receive(progress));
    thread.on('error', (error) => {
      if (thread !== this.thread) return;
      this.thread = undefined;
      if (this.running) this.receive({ diagnostics: [failureOf(this.running.project, error)], isFinal: true });
    });
    return thread;
  }

  private receive({ diagnostics, isFinal }: Progress): void {
    const { running } = this;
    if (!running) return;
    const deliver = () => this.onDiagnostics(running.project, diagnostics);
    if (isFinal) {
      if (!running.isStale) deliver();
      this.finish();
    } else if (!running.isStale) {
      running.timer = setTimeout(deliver, EARLY_DELAY_MS);
    }
  }

  private finish(): void {
    clearTimeout(this.running?.timer);
    this.running = undefined;
    this.startNext();
  }
}
