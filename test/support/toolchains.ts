// The tools of test/toolchains/package.json, and the two versions of TypeScript.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './folders';

const installed = (path) => join(ROOT, 'test/toolchains/node_modules', path);
const node = (name) => installed(`node-${name}-${process.platform}-${process.arch}/bin/node`);

export const TOOLS = {
  'the oldest Node': node('oldest'),
  'Node 24': node('24'),
  'Yarn 4': installed('@yarnpkg/cli-dist/bin/yarn.js'),
  pnpm: installed('pnpm/bin/pnpm.cjs'),
  'TypeScript 5.9': join(ROOT, 'node_modules/typescript'),
  'TypeScript 7': installed('typescript'),
};

export const TYPESCRIPTS = ['TypeScript 5.9', 'TypeScript 7'];

/** The path of a tool. If it is not there, skips the test whose `skip` is given. */
export function toolPath(name, skip) {
  skip(!existsSync(TOOLS[name]), `${name} is not installed; on Linux, run npm ci --prefix test/toolchains`);
  return TOOLS[name];
}
