export function timeOf(action) {
  const started = performance.now();
  action();
  return performance.now() - started;
}

/**
 * The least figure that each job returns over several rounds. The jobs take turns, so that all meet the same machine.
 * Each runs between `least` and `most` times, and stops once it has used up its `milliseconds`.
 */
export function bestInTurns(jobs, { least, most, milliseconds }) {
  const best = jobs.map(() => Infinity);
  const spent = jobs.map(() => 0);
  for (let round = 0; round < most; round++) {
    jobs.forEach((job, index) => {
      if (round >= least && spent[index] >= milliseconds) return;
      spent[index] += timeOf(() => {
        best[index] = Math.min(best[index], job());
      });
    });
  }
  return best;
}

/** The mean time of an action, repeated for at least `milliseconds`. */
export function meanTime(action, milliseconds) {
  const started = performance.now();
  let runs = 0;
  do {
    action();
    runs++;
  } while (performance.now() - started < milliseconds);
  return (performance.now() - started) / runs;
}
