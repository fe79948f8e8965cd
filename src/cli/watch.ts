import { setTimeout as sleep } from 'node:timers/promises';
import { counted } from '../render';
import type { Flags } from './flags';
import { Inputs, versionOf } from './inputs';
import { perform } from './perform';
import { say } from './show';

const POLL_MS = 100;

/**
 * Waits until a file differs from what was read and has stopped changing. Polling a handful of paths costs little, and
 * unlike `fs.watch` it follows a file that is replaced, a folder that comes and goes, and a network drive.
 */
async function change(versions: Map<string, string>): Promise<void> {
  const read = `${[...versions.values()]}`;
  for (let previous = read; ; ) {
    await sleep(POLL_MS);
    const current = `${[...versions.keys()].map(versionOf)}`;
    if (current !== read && current === previous) return;
    previous = current;
  }
}

/** Ends only on bad usage, which no edit of the grammar mends. */
export async function watch(flags: Flags): Promise<number> {
  for (;;) {
    const inputs = new Inputs();
    const exitCode = await perform(flags, inputs);
    if (exitCode === 2) return exitCode;
    say(`${exitCode ? 'failed' : 'done'}; watching ${counted(inputs.versions.size, 'file')} for changes`);
    await change(inputs.versions);
  }
}
