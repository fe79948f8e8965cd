// Measures `recover` on inputs with seeded token errors, and `complete` at the end of a long script.
import { readFileSync } from 'node:fs';
import { Parser } from 'zubr';

const INPUTS = 1000;
const SCRIPT_LINES = 1000;
const TIMINGS = 3;

const example = (path) => readFileSync(new URL(`../examples/${path}`, import.meta.url), 'utf8');
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/** Whole numbers below a limit, from Marsaglia's xorshift generator. */
function randomSource(seed) {
  let state = seed;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

function bestTime(action, times) {
  let best = Infinity;
  for (let run = 0; run < times; run++) {
    const start = performance.now();
    action();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

function tokensOf(parser, text) {
  const lexer = Object.create(parser.lexer).setInput(text, {});
  const tokens = [];
  while (lexer.lex() !== lexer.EOF) tokens.push(lexer.match);
  return tokens;
}

function accepts(parser, tokens) {
  try {
    parser.parse(tokens.join(' '));
    return true;
  } catch {
    return false;
  }
}

/** Makes one to three deletions, insertions or replacements, each of which is an error on its own. */
function damage(parser, tokens, random) {
  const edits = new Map();
  const edited = (changes) => tokens.flatMap((token, at) => changes.get(at) ?? token);
  for (const count = 1 + random(3); edits.size < count; ) {
    const at = random(tokens.length);
    const other = tokens[random(tokens.length)];
    const edit = [[], [other, tokens[at]], [other]][random(3)];
    if (!accepts(parser, edited(new Map([[at, edit]])))) edits.set(at, edit);
  }
  return accepts(parser, edited(edits))
    ? damage(parser, tokens, random)
    : { text: edited(edits).join(' '), made: edits.size };
}

function measureRecover(parser, sample) {
  const random = randomSource(1);
  const tokens = tokensOf(parser, sample);
  const inputs = Array.from({ length: INPUTS }, () => damage(parser, tokens, random));
  const results = inputs.map(({ text }) => parser.recover(text));
  const times = inputs.map(({ text }) => bestTime(() => parser.recover(text), TIMINGS));
  const repaired = results.filter(
    ({ value, errors }) => value !== undefined && !errors.some(({ fallback }) => fallback),
  );
  return {
    tokens: tokens.length,
    repairedShare: repaired.length / INPUTS,
    medianMs: quantile(times, 0.5),
    p99Ms: quantile(times, 0.99),
    errorsMade: inputs.reduce((sum, { made }) => sum + made, 0),
    errorsReported: results.reduce((sum, { errors }) => sum + errors.length, 0),
  };
}

function measureComplete(parser, sample) {
  const lines = sample.trimEnd().split('\n').filter(Boolean);
  const script = `${`${lines.join('\n')}\n`.repeat(Math.ceil(SCRIPT_LINES / lines.length))}SELECT * FROM orders WHERE `;
  if (!parser.complete(script).suggestions.length) throw new Error('Nothing is suggested at the end of the script.');
  const ms = bestTime(() => parser.complete(script), 200);
  return { lines: script.split('\n').length, ms };
}

/** The figures, and the names of those that miss their targets. Each time is the best of several runs. */
function benchmarkEditor() {
  const sql = new Parser(example('sql-completion/sql-completion.jison'));
  const json = new Parser(example('json/json.jison'), { editor: true });
  const script = example('sql-completion/sample.txt');
  const complete = measureComplete(sql, script);
  const recover = { sql: measureRecover(sql, script), json: measureRecover(json, example('json/sample.txt')) };
  const missed = Object.entries(recover).flatMap(([name, { repairedShare, medianMs }]) => [
    ...(repairedShare < 0.98 ? [`${name}: 98% repaired within the budget`] : []),
    ...(medianMs >= 1 ? [`${name}: a median under 1 ms`] : []),
  ]);
  if (complete.ms >= 5) missed.push('complete under 5 ms');
  return { recover, complete, missed };
}

/** The table of the figures, and the targets that they miss. */
export function measureEditor() {
  const { recover, complete, missed } = benchmarkEditor();
  const count = (value) => value.toLocaleString('en-US');
  const rows = Object.entries(recover).map(([name, row]) => [
    `\`recover\`, ${name.toUpperCase()}, ${row.tokens} tokens`,
    `${row.medianMs.toFixed(3)} ms`,
    `${row.p99Ms.toFixed(2)} ms`,
    `${(100 * row.repairedShare).toFixed(1)}%`,
    count(row.errorsReported),
    count(row.errorsMade),
  ]);
  rows.push([`\`complete\`, SQL, ${count(complete.lines)} lines`, `${complete.ms.toFixed(2)} ms`, '', '', '', '']);
  const headings = ['', 'Time', '99th percentile', 'Repaired within the budget', 'Errors reported', 'Errors made'];
  return { table: { title: 'Editor functions', headings, rows }, missed };
}
