import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { project, SUM } from './support';

const BROKEN = SUM.replace('input :', 'input');
const AS_TERMINAL = "process.stderr.isTTY = true; require('fs').Stats.prototype.isCharacterDevice = () => true;";
const withWarnings = (count) => Array.from({ length: count }, (_, index) => `%odd${index}\n`).join('') + SUM;

describe('diagnostics', () => {
  it('shows the place and line of an error, and leaves the old parser', () => {
    const { zubr, read } = project({ 'sum.jison': BROKEN, 'sum.js': 'old' });
    const { status, stdout, stderr } = zubr('sum.jison');
    expect([status, stdout, read('sum.js')]).toEqual([1, '', 'old']);
    expect(stderr).toMatch(/^sum\.jison:10:7: error: .*\n +10 \| input sum EOF.*\n +\| {7}\^/);
  });

  it('shows a few warnings in a build, and all with --check', () => {
    const { zubr, list } = project({ 'sum.jison': withWarnings(8) });
    const checked = zubr('sum.jison --check');
    expect([checked.status, checked.stderr.match(/: warning:/g).length, list()]).toEqual([0, 8, ['sum.jison']]);
    const built = zubr('sum.jison');
    expect([built.status, built.stderr.match(/: warning:/g).length]).toEqual([0, 5]);
    expect(built.stderr).toContain('3 more warnings; zubr --check shows all');
  });

  it('fails on a warning with --strict, and writes nothing', () => {
    const { zubr, list } = project({ 'sum.jison': withWarnings(1) });
    expect([zubr('sum.jison --strict').status, list()]).toEqual([1, ['sum.jison']]);
  });

  it('shows harmless warnings only with --check or --strict', () => {
    const { zubr } = project({ 'sum.jison': `%left IDLE\n${SUM}` });
    const shows = (flags) => zubr(`sum.jison ${flags}`).stderr.includes('useless-precedence');
    expect(['', '--check', '--strict'].map(shows)).toEqual([false, true, true]);
  });

  it('checks what only the module type makes wrong', () => {
    const { zubr } = project({ 'sum.jison': `%{\nimport 'node:fs';\n%}\n${SUM}` });
    expect(zubr('sum.jison --check -m js')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('import-in-script'),
    });
  });

  it.each([
    ['sound.jison', 0, []],
    ['broken.jison', 1, [{ severity: 'error', file: 'broken.jison', line: 10, column: 7 }]],
    ['missing.jison', 1, [{ code: 'unreadable-file', file: 'missing.jison' }]],
  ])('prints an array for %s with --format json', (name, exitCode, diagnostics) => {
    const { status, stdout, stderr } = project({ 'sound.jison': SUM, 'broken.jison': BROKEN }).zubr(
      `${name} --check --format json`,
    );
    expect([status, JSON.parse(stdout), stderr]).toMatchObject([exitCode, diagnostics, '']);
  });

  it('keeps JSON diagnostics out of a value on standard output', () => {
    const { stdout, stderr } = project({ 'sum.jison': withWarnings(1) }).zubr('sum.jison --run - --format json', {
      input: '1',
    });
    expect([JSON.parse(stdout), JSON.parse(stderr).length]).toEqual([1, 1]);
  });

  it('has colour only on a terminal, and not under NO_COLOR', () => {
    const { zubr } = project({ 'sum.jison': BROKEN, 'terminal.js': AS_TERMINAL });
    const isColoured = (env) => zubr('sum.jison', { env: { TERM: 'xterm', ...env } }).stderr.includes('\x1b[');
    const terminal = { NODE_OPTIONS: '-r ./terminal.js' };
    expect([{}, terminal, { ...terminal, NO_COLOR: '1' }].map(isColoured)).toEqual([false, true, false]);
  });

  it('keeps the escape codes in a file’s name from the terminal', () => {
    expect(project({}).zubr(['\x1b[2Ja.jison']).stderr).toBe(
      'zubr: error: cannot read �[2Ja.jison: no such file or directory\n',
    );
  });
});

describe('pages', () => {
  it('writes a report and no parser, also for a grammar with errors', () => {
    const { zubr, list, read } = project({ 'sum.jison': SUM, 'broken.jison': BROKEN });
    expect([zubr('sum.jison --report a.html').status, zubr('broken.jison --report b.html').status]).toEqual([0, 1]);
    expect(list()).toEqual(['a.html', 'b.html', 'broken.jison', 'sum.jison']);
    expect(read('a.html')).toContain('NUMBER');
    expect(read('b.html')).toContain('grammar-syntax');
  });

  it('serves the playground with the grammar', async () => {
    const { stdout, stderr } = project().start('sum.jison --playground --port 0');
    const [printed] = await Promise.race([once(stdout, 'data'), once(stderr, 'data')]);
    expect(`${printed}`).toContain('The playground is at');
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(`${printed}`);
    expect(await (await fetch(url)).text()).toMatch(/<!doctype html>/i);
    expect(await (await fetch(`${url}grammar.json`)).text()).toContain('unlucky');
  });
});
