import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PROBE = fileURLToPath(new URL('probe.mjs', import.meta.url));
const ROUNDS = 10;
const ROUND_MILLISECONDS = 60;

/** Each job's least mean time over several rounds. The jobs take turns, so that all meet the same machine. */
export function warmTimes(jobs) {
  const best = jobs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    jobs.forEach((job, index) => {
      const started = performance.now();
      let runs = 0;
      do {
        job();
        runs++;
      } while (performance.now() - started < ROUND_MILLISECONDS);
      best[index] = Math.min(best[index], (performance.now() - started) / runs);
    });
  }
  return best;
}

/**
 * Each parser's least time and memory over several fresh processes, which take turns. In the mode `first` the time
 * includes loading the parser.
 */
export function coldRuns(mode, text, parsers, folder, runs) {
  const input = join(folder, 'input.txt');
  writeFileSync(input, text);
  const best = parsers.map(() => ({ milliseconds: Infinity, bytes: Infinity }));
  for (let run = 0; run < runs; run++) {
    parsers.forEach(({ path }, index) => {
      const result = JSON.parse(execFileSync(process.execPath, [PROBE, mode, input, ...(path ? [path] : [])]));
      for (const key of Object.keys(result)) best[index][key] = Math.min(best[index][key], result[key]);
    });
  }
  return best;
}
