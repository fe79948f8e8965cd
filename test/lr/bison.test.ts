import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { DIALECTS } from '../../src/dialect';
import { buildAutomaton, buildTable } from '../../src/lr';
import { countConflicts, findConflicts } from '../../src/lr/conflicts';
import { testWith } from '../support/tools';
import { describeSketch, numbered, type Sketch, seeds, variedSketch } from './grammars';

const folder = mkdtempSync(join(tmpdir(), 'zubr-lr-'));
afterAll(() => rmSync(folder, { recursive: true }));

function bisonCounts(drawn: Sketch, type: string, keepUnreachable: boolean) {
  writeFileSync(join(folder, 'g.y'), `%token A B C D\n${describeSketch(drawn)}\n`);
  const flags = [`-Dlr.type=${type}`, `-Dlr.keep-unreachable-state=${keepUnreachable}`, '--report=state'];
  // The report is written before m4 runs, which takes most of Bison's time.
  const { stderr } = spawnSync('bison', [...flags, 'g.y'], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C', M4: 'true' },
  });
  const count = (kind) => Number(stderr.match(`(\\d+) ${kind}/reduce conflict`)?.[1] ?? 0);
  const states = readFileSync(join(folder, 'g.output'), 'utf8').match(/^State \d+$/gm).length;
  rmSync(join(folder, 'g.output'));
  // Bison has one more state, for shifting the end of input.
  return { states: states - 1, conflicts: { shiftReduce: count('shift'), reduceReduce: count('reduce') } };
}

testWith('bison').each([
  ['lalr', 'lalr'],
  ['ielr', 'ielr'],
  ['lr', 'canonical-lr'],
])("%s has Bison's numbers of states and conflicts", (type, bisonType) => {
  // Bison splits states as if a tie under %precedence were settled by reducing, though its table then shifts.
  const associativities = ['left', 'right', 'nonassoc', ...(type === 'ielr' ? [] : ['precedence'])];
  for (const seed of seeds(Number(process.env.CASES ?? 40))) {
    const drawn = variedSketch(seed, associativities);
    const grammar = numbered(drawn, 'last');
    const table = buildTable(grammar, buildAutomaton(grammar, type, DIALECTS.bison), DIALECTS.bison);
    const about = `${seed}\n${describeSketch(drawn)}`;
    expect.soft(table.rows.length, about).toBe(bisonCounts(drawn, bisonType, true).states);
    expect.soft(countConflicts(findConflicts(table)), about).toEqual(bisonCounts(drawn, bisonType, false).conflicts);
  }
});
