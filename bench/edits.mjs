// What one keystroke costs: `parseTree` of the whole text, beside Lezer's parse that reuses its last tree.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { TreeFragment } from '@lezer/common';
import { parser as lezerJavaScript } from '@lezer/javascript';
import { parser as lezerJson } from '@lezer/json';
import { parse } from 'acorn';
import { compile } from 'zubr';
import { inputOfLength } from './inputs.mjs';
import * as javascript from './languages/javascript.mjs';
import * as json from './languages/json.mjs';
import { bestInTurns, timeOf } from './timing.mjs';

const SIZES = [
  ['1 kB', 1000],
  ['10 kB', 10_000],
  ['100 kB', 100_000],
  ['1 MB', 1_000_000],
];
/** Where in the text the edits are made. */
const SHARES = [0.1, 0.3, 0.5, 0.7, 0.9];

function exampleParser(name) {
  const filename = fileURLToPath(new URL(`../examples/${name}/${name}.jison`, import.meta.url));
  const readFile = (path) => readFileSync(path, 'utf8');
  const { code } = compile(readFile(filename), { filename, readFile, tree: true, moduleType: 'commonjs' });
  const exports = {};
  new Function('exports', 'require', code)(exports, () => {});
  return exports.parseTree;
}

/** The benchmark's JavaScript is one long function, so this takes its statements, in turn. */
function statementsOf(source) {
  const [{ expression }] = parse(source, { ecmaVersion: 2024 }).body;
  const texts = expression.arguments[1].body.body.map(({ start, end }) => source.slice(start, end));
  const short = texts.filter(({ length }) => length < 500);
  let count = 0;
  return { piece: () => short[count++ % short.length], join: javascript.join };
}

/** Each types one character: a letter in a name or a string, or a bracket that is an error. */
function editsOf(text, place, insert) {
  return SHARES.map((share) => {
    const pattern = new RegExp(place, `g${place.flags}`);
    pattern.lastIndex = Math.floor(text.length * share);
    const at = (pattern.exec(text) ?? pattern.exec(text)).index;
    const change = { fromA: at, toA: at, fromB: at, toB: at + 1 };
    // A round trip makes the string flat, as the parsers would otherwise on first use.
    return { text: Buffer.from(text.slice(0, at) + insert + text.slice(at)).toString(), change };
  });
}

function timesOf(parseTree, lezer, text, edits, errorCount) {
  if (edits.some((edit) => parseTree(edit.text).errors.length !== errorCount)) {
    throw new Error(`An edit does not leave ${errorCount} errors.`);
  }
  const fragments = TreeFragment.addTree(lezer.parse(text));
  const reparses = [
    (edit) => parseTree(edit.text),
    (edit) => lezer.parse(edit.text, TreeFragment.applyChanges(fragments, [edit.change])),
  ];
  const jobs = reparses.flatMap((reparse) => edits.map((edit) => () => timeOf(() => reparse(edit))));
  const best = bestInTurns(jobs, { least: 8, most: 500, milliseconds: 200 });
  const mean = (times) => times.reduce((sum, time) => sum + time) / times.length;
  return [mean(best.slice(0, edits.length)), mean(best.slice(edits.length))];
}

/** Where the two times meet, if each is a power of the size between two measurements. */
function crossing(times) {
  const leads = times.map(([ours, theirs]) => Math.log(theirs / ours));
  const at = leads.findIndex((lead) => lead < 0);
  if (at <= 0) return at < 0 ? `over ${SIZES.at(-1)[0]}` : `under ${SIZES[0][0]}`;
  const size = SIZES[at - 1][1] * 10 ** (leads[at - 1] / (leads[at - 1] - leads[at]));
  return `about ${Number((size / 1000).toPrecision(1))} kB`;
}

export function measureEdits() {
  const languages = [
    ['JSON', 'json', lezerJson, json, /(?<="n)ame": /],
    ['JavaScript', 'javascript', lezerJavaScript, statementsOf(javascript.piece()), /(?<=^ *var )\w/m],
  ];
  const rows = languages.flatMap(([title, name, lezer, source, inWord]) => {
    const parseTree = exampleParser(name);
    const texts = SIZES.map(([, length]) => inputOfLength(source, length));
    const kinds = [
      ['a letter', inWord, 'x', 0],
      ['an error', name === 'json' ? /(?<="name":) / : inWord, ']', 1],
    ];
    return kinds.map(([kind, place, insert, errorCount]) => {
      const times = texts.map((text) => timesOf(parseTree, lezer, text, editsOf(text, place, insert), errorCount));
      const cells = times.map((pair) => `${pair.map((time) => Number(time.toPrecision(2))).join(' / ')} ms`);
      return [`${title}, ${kind}`, ...cells, crossing(times)];
    });
  });
  return {
    title: 'The cost of an edit',
    headings: ['zubr / Lezer', ...SIZES.map(([name]) => name), 'Lezer wins from'],
    rows,
  };
}
