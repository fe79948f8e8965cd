import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from '../support/folders';

const BIN = join(ROOT, 'dist/cli.js');
export const SUM = readFileSync(join(__dirname, 'fixtures/sum.jison'), 'utf8');

const PLAIN_ENV = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined };

/** A grammar that gives `value` for any one word. */
export function giving(value, prologue = '') {
  return `%lex\n%%\n\\s+ /* skip */\n\\S+ return 'WORD';\n/lex\n%{\n${prologue}\n%}\n%%\ns : WORD { return ${value}; } ;\n`;
}

/** A scratch folder with the built command line at hand. Arguments are an array, or a string of words. */
export function project(files = { 'sum.jison': SUM }) {
  const folder = scratchFolder(files);
  const words = (args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);
  const node = (args, { env = {}, ...options } = {}) => {
    const settings = { cwd: folder.path, encoding: 'utf8', env: { ...PLAIN_ENV, ...env }, maxBuffer: 1 << 28 };
    const { status, stdout, stderr } = spawnSync(process.execPath, words(args), { ...settings, ...options });
    return { status, stdout, stderr };
  };
  const start = (args) => {
    const child = spawn(process.execPath, [BIN, ...words(args)], { cwd: folder.path, env: PLAIN_ENV });
    onTestFinished(() => void child.kill());
    return child;
  };
  return { ...folder, node, start, zubr: (args, options) => node([BIN, ...words(args)], options) };
}
