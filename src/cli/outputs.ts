import * as fs from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { errorCode, onFile, UsageError } from './failure';
import { STANDARD_STREAM } from './inputs';

export interface Output {
  path: string;
  text: string;
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

export function isStdout(path: string): boolean {
  return [STANDARD_STREAM, '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(path);
}

function statOf(path: string): fs.BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

export function isFolder(path: string): boolean {
  return /[\\/]$/.test(path) || !!statOf(path)?.isDirectory();
}

/** A stream, device or pipe: it is written in place, and nothing can be put beside it. */
export function isStream(path: string): boolean {
  const stats = statOf(path);
  const isSpecial = !!stats && !stats.isFile() && !stats.isDirectory();
  return isSpecial || isStdout(path) || /^\/(?:dev\/stderr$|dev\/fd\/|proc\/self\/fd\/)/.test(path);
}

/** The same for all names of one file. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : resolve(path);
}

function refuseOverwrites(files: Output[], inputs: Iterable<string>): void {
  const taken = new Map([...inputs].map((path) => [identityOf(path), `the input ${path}`]));
  for (const { path } of files) {
    const other = taken.get(identityOf(path));
    if (other) throw new UsageError(`writing ${path} would overwrite ${other}; choose another name`);
    taken.set(identityOf(path), 'another output');
  }
}

/** Where symbolic links lead, also when no file is there yet. */
function destinationOf(path: string): string {
  try {
    return fs.realpathSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
    return destinationOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
  }
}

/** The absolute path without symbolic links, also if its last parts do not exist yet. */
export function realPath(path: string): string {
  try {
    const destination = resolve(destinationOf(path));
    if (fs.existsSync(destination) || destination === dirname(destination)) return destination;
    return join(realPath(dirname(destination)), basename(destination));
  } catch {
    // Writing there fails too, and says why.
    return resolve(path);
  }
}

/** Checks that `path` can be replaced, and gives the file that is then replaced. */
function prepare(path: string, createFolders: boolean): string {
  if (createFolders) fs.mkdirSync(dirname(path), { recursive: true });
  if (!statOf(dirname(path))) throw new Error(`the folder ${dirname(path)} does not exist`);
  const existing = statOf(path);
  if (existing?.isDirectory()) throw new Error('it is a directory');
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  return destinationOf(path);
}

/** Writes all the files or none: each goes beside its destination first, and takes its place once all are there. */
export function writeOutputs(outputs: Output[], inputs: Iterable<string>, createFolders: boolean): void {
  const files = outputs.filter(({ path }) => !isStream(path));
  refuseOverwrites(files, inputs);
  const staged: { path: string; temporary: string; destination: string }[] = [];
  try {
    for (const { path, text } of files) {
      onFile('write', path, () => {
        const destination = prepare(path, createFolders);
        const temporary = join(dirname(destination), `.zubr-${Math.random().toString(36).slice(2)}.tmp`);
        staged.push({ path, temporary, destination });
        fs.writeFileSync(temporary, text, { flag: 'wx' });
        const existing = statOf(destination);
        if (existing) fs.chmodSync(temporary, Number(existing.mode) & 0o7777);
      });
    }
    for (const { path, text } of outputs.filter((output) => !files.includes(output))) {
      if (isStdout(path)) process.stdout.write(text);
      else onFile('write', path, () => fs.appendFileSync(path, text));
    }
    for (const { path, temporary, destination } of staged) {
      onFile('write', path, () => fs.renameSync(temporary, destination));
    }
  } catch (error) {
    for (const { temporary } of staged) if (fs.existsSync(temporary)) fs.unlinkSync(temporary);
    throw error;
  }
}
