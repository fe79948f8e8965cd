// The thread that builds tables, so that the server can answer in the meantime.
import { parentPort } from 'node:worker_threads';
import { diagnose } from '../analysis/diagnose';
import type { Job, Progress } from './builder';
import { readerOf } from './files';

parentPort?.on('message', ({ project, open }: Job) => {
  const post = (progress: Progress) => parentPort?.postMessage(progress);
  const diagnostics = diagnose(project, readerOf(open), (early) => post({ diagnostics: early, isFinal: false }));
  post({ diagnostics, isFinal: true });
});
