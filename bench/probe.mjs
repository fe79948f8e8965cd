// Takes one measurement in a process of its own, so that no language's figures depend on what the engine learnt from
// another. It prints the result as JSON.
//
//   node probe.mjs MODE PLAN [ROW] [INPUT]
//
// PLAN is a JSON file with the language's name, the paths of its parsers and its short inputs. ROW picks a parser.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { bestInTurns, meanTime, timeOf } from './timing.mjs';

const require = createRequire(import.meta.url);
const [mode, planPath, row, inputPath] = process.argv.slice(2);
// This first call of `require` also sets up the module system, which is no parser's cost.
const plan = require(planPath);
const language = plan.language ? await import(`./languages/${plan.language}.mjs`) : { parsers: [] };

async function load(index) {
  const path = plan.paths[index];
  const module = path && (path.endsWith('.mjs') ? await import(pathToFileURL(path)) : require(path));
  return language.parsers[index]?.use?.(module) ?? module.parse;
}

const loadAll = () => Promise.all(plan.paths.map((_, index) => load(index)));

/** Equal for values that differ only in the order of their keys, or in keys whose value is undefined. */
function digest(value) {
  const sorted = (_, part) => {
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part;
    const copy = {};
    for (const key of Object.keys(part).sort()) copy[key] = part[key];
    return copy;
  };
  return createHash('sha256').update(JSON.stringify(value, sorted)).digest('hex');
}

const MODES = {
  /** The names of the parsers that disagree with the first on some input. */
  async check() {
    const texts = [plan.sample, ...plan.short];
    const digests = (await loadAll()).map((parse, index) => {
      const summary = language.parsers[index].summary ?? language.summary ?? ((result) => result);
      return digest(texts.map((text) => summary(parse(text))));
    });
    return language.parsers.filter((_, index) => digests[index] !== digests[0]).map(({ name }) => name);
  },

  /** Each parser's milliseconds for the large input and for one short input, once the engine has warmed up. */
  async warm() {
    const parsers = await loadAll();
    const large = readFileSync(plan.largePath, 'utf8');
    const race = (action, milliseconds) => {
      const jobs = parsers.map((parse) => () => meanTime(() => action(parse), milliseconds / 15));
      return bestInTurns(jobs, { least: 3, most: 15, milliseconds });
    };
    const allShort = (parse) => {
      for (const text of plan.short) parse(text);
    };
    return {
      large: race((parse) => parse(large), 900),
      short: race(allShort, 300).map((time) => time / plan.short.length),
    };
  },

  /** The milliseconds to load one parser and parse one short input. */
  async first() {
    const started = performance.now();
    (await load(row))(plan.short[0]);
    return performance.now() - started;
  },

  /** The milliseconds of one parse, and the bytes by which it makes the process grow. */
  async once() {
    const parse = await load(row);
    const text = readFileSync(inputPath, 'utf8');
    const before = process.memoryUsage.rss();
    const milliseconds = timeOf(() => parse(text));
    return { milliseconds, bytes: process.resourceUsage().maxRSS * 1024 - before };
  },
};

console.log(JSON.stringify(await MODES[mode]()));
