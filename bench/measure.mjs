// Takes all the figures for one language.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inputOfLength, shortInputs } from './inputs.mjs';
import { generated } from './parsers.mjs';
import { prepare } from './prepare.mjs';
import { bestInTurns } from './timing.mjs';

const PROBE = fileURLToPath(new URL('probe.mjs', import.meta.url));
const MEGABYTE = 1_000_000;
/** The parsers' results are compared on this much of the large input. */
const SAMPLE_LENGTH = 100_000;

function write(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** A function that runs `probe.mjs` on a plan. */
function prober(folder, plan) {
  const path = write(folder, 'plan.json', JSON.stringify(plan));
  return (mode, ...rest) => JSON.parse(execFileSync(process.execPath, [PROBE, mode, path, ...rest]));
}

/** Each parser's name, and what it costs before any long input: generation, size and the first parse. */
function startingCosts(parsers, prepared, probe) {
  const jobs = parsers.map((_, row) => () => probe('first', row));
  const first = bestInTurns(jobs, { least: 2, most: 7, milliseconds: 700 });
  return prepared.map(({ size, generation }, row) => ({
    name: parsers[row].name,
    first: first[row],
    size,
    generation,
  }));
}

/** A row of figures for each parser, in milliseconds and bytes, and how zubr's grow with ten times the input. */
export function measureLanguage(name, language, folder) {
  const prepared = prepare(language.parsers, folder);
  const large = inputOfLength(language, MEGABYTE);
  const largePath = write(folder, 'large.txt', large);
  const probe = prober(folder, {
    language: name,
    paths: prepared.map(({ path }) => path),
    largePath,
    sample: inputOfLength(language, SAMPLE_LENGTH),
    short: shortInputs(language),
  });
  const differing = probe('check');
  if (differing.length > 0) throw new Error(`${language.title}: zubr disagrees with ${differing.join(' and ')}.`);

  const warm = probe('warm');
  const once = prepared.map((_, row) => probe('once', row, largePath));
  const tenfold = probe('once', 0, write(folder, 'tenfold.txt', inputOfLength(language, 10 * large.length)));
  return {
    title: language.title,
    rows: startingCosts(language.parsers, prepared, probe).map((costs, row) => ({
      ...costs,
      large: (warm.large[row] * MEGABYTE) / large.length,
      short: warm.short[row],
      memory: (once[row].bytes * MEGABYTE) / large.length,
    })),
    growth: { time: tenfold.milliseconds / once[0].milliseconds, memory: tenfold.bytes / once[0].bytes },
  };
}

/** The starting costs of a user's own grammar, beside jison. */
export function measureGrammar({ grammar, lexer, input = '' }, folder) {
  const flags = lexer ? [lexer] : [];
  const parsers = ['zubr', 'jison'].map((tool) => generated(tool, resolve(grammar), { flags }));
  const prepared = prepare(parsers, folder);
  const probe = prober(folder, { paths: prepared.map(({ path }) => path), short: [input] });
  return { title: grammar, rows: startingCosts(parsers, prepared, probe) };
}
