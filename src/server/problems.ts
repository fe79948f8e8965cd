import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Connection } from 'vscode-languageserver/node';
import type { Project } from '../analysis/survey';
import type { Diagnostic } from '../diagnostics';
import { Builder } from './builder';
import { toLspDiagnostic } from './convert';
import type { Documents } from './documents';
import { typeErrorsOf } from './typecheck';
import { mainFileOf, type Workspace } from './workspace';

/** What is known to be wrong with one project. Each change to its text gives it a new one of these. */
interface Findings {
  project: Project;
  built: Diagnostic[];
  types: Diagnostic[];
  /** Until the build reports, `built` is about an earlier text. */
  isCurrent: boolean;
  outdated: AbortController;
}

/** Keeps the client's diagnostics up to date, for the projects that have an open document. */
export class Problems {
  private readonly findings = new Map<string, Findings>();
  /** The documents that the client has been given diagnostics for. */
  private readonly published = new Map<string, string>();
  private readonly builder: Builder;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly workspace: Workspace,
  ) {
    const startThread = () => new Worker(join(__dirname, 'server-worker.js'));
    this.builder = new Builder(startThread, workspace.open, (project, built) => {
      const findings = this.findings.get(mainFileOf(project));
      if (findings) Object.assign(findings, { built, isCurrent: true });
      this.publish(project);
    });
  }

  /**
   * Builds each project that is new, or that reads the file if it has changed, and forgets those that were closed.
   * Merely opening a file must not clear the type errors that the user came to see.
   */
  update(file: string, hasChanged = true): void {
    const { workspace, findings } = this;
    const projects = workspace.openProjects();
    for (const [main, { outdated }] of findings) {
      if (projects.has(main)) continue;
      outdated.abort();
      this.builder.cancel(main);
      findings.delete(main);
      this.publish();
    }
    for (const [main, project] of projects) {
      const earlier = findings.get(main);
      const isSame = JSON.stringify(earlier?.project) === JSON.stringify(project);
      if (isSame && !this.mayRead(project, file)) continue;
      if (isSame && !hasChanged) {
        if (earlier?.isCurrent) this.publish(project);
        continue;
      }
      earlier?.outdated.abort();
      findings.set(main, {
        project,
        built: earlier?.built ?? [],
        types: [],
        isCurrent: false,
        outdated: new AbortController(),
      });
      this.builder.request(project);
    }
  }

  /** Runs the project's TypeScript, if its code is that. The next change to the text stops it. */
  async checkTypes(project: Project): Promise<void> {
    const { workspace } = this;
    const findings = this.findings.get(mainFileOf(project));
    if (!findings || !workspace.settings.typecheck) return;
    const { isTypeScript, dialect } = workspace.surveyOf(project);
    if (!isTypeScript) return;
    const { signal } = findings.outdated;
    const types = await typeErrorsOf({ ...project, dialect: dialect.name }, signal);
    if (signal.aborted) return;
    findings.types = types;
    if (findings.isCurrent) this.publish(project);
  }

  /** The build's diagnostics, if they are about the present text. */
  current(project: Project): Diagnostic[] {
    const findings = this.findings.get(mainFileOf(project));
    return findings?.isCurrent ? findings.built : [];
  }

  private mayRead(project: Project, file: string): boolean {
    const lacksFile = this.findings.get(mainFileOf(project))?.built.some(({ code }) => code === 'include-failed');
    return lacksFile || this.workspace.nameIn(project, file) !== undefined;
  }

  /** Sends each document's diagnostics that have changed, and those of `checked`'s open documents in any case. */
  private publish(checked?: Project): void {
    const { documents, published, workspace } = this;
    const answered = [...workspace.open.keys()].filter(
      (file) => checked && mainFileOf(workspace.projectOf(file)) === mainFileOf(checked),
    );
    const forced = new Set(answered.map(documents.uriOf));
    const byUri = new Map<string, Diagnostic[]>([...published.keys(), ...forced].map((uri) => [uri, []]));
    for (const diagnostic of [...this.findings.values()].flatMap(({ built, types }) => [...built, ...types])) {
      const uri = documents.uriOf(diagnostic.file);
      byUri.set(uri, [...(byUri.get(uri) ?? []), diagnostic]);
    }
    for (const [uri, found] of byUri) {
      const diagnostics = found.map((diagnostic) => toLspDiagnostic(diagnostic, documents.uriOf));
      const text = JSON.stringify(diagnostics);
      if (forced.has(uri) || text !== published.get(uri)) this.connection.sendDiagnostics({ uri, diagnostics });
      if (found.length > 0) published.set(uri, text);
      else published.delete(uri);
    }
  }
}
