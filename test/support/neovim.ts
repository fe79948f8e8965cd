import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchFolder } from './folders';
import { testWith } from './tools';

export const testWithNeovim = testWith('nvim');

/**
 * Opens `file` in a headless Neovim whose own client talks to the language server that the command `server` starts.
 * `script` is Lua that can use `editor`, from neovim.lua. What it returns comes back through JSON.
 */
export async function inNeovim({ server, cwd, file }, script) {
  const home = scratchFolder();
  home.write({ 'job.json': JSON.stringify({ server, file, script, answer: home.at('answer.json') }) });
  const folders = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home.path]);
  const env = { ...process.env, ...Object.fromEntries(folders), NEOVIM_JOB: home.at('job.json') };
  const driver = join(__dirname, 'neovim.lua').replaceAll(' ', '\\ ');
  const args = ['--headless', '--clean', '-n', '-c', `luafile ${driver}`, '-c', 'cquit'];
  await promisify(execFile)('nvim', args, { cwd, env, timeout: 100_000 });
  const { succeeded, value } = JSON.parse(home.read('answer.json'));
  if (!succeeded) throw new Error(`Neovim: ${value}`);
  return value;
}
