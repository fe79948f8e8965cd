import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { lastingFolder, ROOT } from '../support/folders';

export const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

/** `npm test` passes its settings on in these, and a hook of git's the place of its repository. */
const OWN_SETTINGS =
  /^(?:npm_(?:package|lifecycle|config_local_prefix)|GIT_(?:DIR|INDEX_FILE|WORK_TREE)$|FORCE_COLOR$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name)));

/** Gives what the command prints, and throws all of its output if it fails. */
export function succeed({ path }, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: path, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}${error ?? ''}`);
  return stdout;
}

/** The sources in a folder of their own, so that building them leaves dist to the other tests. */
export function copyOfCheckout() {
  const copy = lastingFolder();
  const names = succeed({ path: ROOT }, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  );
  for (const name of names) if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), copy.at(name));
  return copy;
}
