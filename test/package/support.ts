import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from '../../src/version';
import { lastingFolder, ROOT } from '../support/folders';

const NETWORK_FAILURE = /\bcode (?:ENOTFOUND|EAI_AGAIN|ECONN\w+|E\w+UNREACH|ETIMEDOUT|ERR_SOCKET_TIMEOUT|ENOTCACHED)\b/;
export const NO_REGISTRY = 'the package registry cannot be reached';

/** `npm test` passes its settings on in these, and a hook of git's the place of its repository. */
const OWN_SETTINGS =
  /^(?:npm_(?:package|lifecycle|config_local_prefix)|GIT_(?:DIR|INDEX_FILE|WORK_TREE)$|FORCE_COLOR$)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name)));
// Left to itself, npm tries for over a minute before it gives up on the network.
Object.assign(env, { npm_config_fetch_retry_mintimeout: '500', npm_config_fetch_retry_maxtimeout: '2000' });

export function attempt({ path }, command, ...args) {
  return spawnSync(command, args, { cwd: path, env, encoding: 'utf8' });
}

/** Gives what the command prints, and throws all of its output if it fails. */
export function succeed(folder, command, ...args) {
  const { status, stdout, stderr, error } = attempt(folder, command, ...args);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${stdout}${stderr}${error ?? ''}`);
  return stdout;
}

/** Installs packages in a project, or else all that it lists. Gives false if that needs the registry, and it cannot be reached. */
export function install(project, ...specifiers) {
  try {
    succeed(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...specifiers);
    return true;
  } catch (error) {
    if (NETWORK_FAILURE.test(error.message)) return false;
    throw error;
  }
}

/** Packs the build that the other tests use. git.test.ts shows that the package builds itself. */
export function packedCheckout() {
  const checkout = copyOfCheckout();
  symlinkSync(join(ROOT, 'node_modules'), checkout.at('node_modules'));
  cpSync(join(ROOT, 'dist'), checkout.at('dist'), { recursive: true });
  succeed(checkout, 'npm', 'pack', '--ignore-scripts');
  return { checkout, tarball: checkout.at(`zubr-${VERSION}.tgz`) };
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
