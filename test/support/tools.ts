import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

/** `test`, for tests that run these programs. Where one is missing they are skipped, and the run says why. */
export function testWith(...programs) {
  const missing = programs.filter((program) => spawnSync(program, ['--version']).error);
  const check = async ({ skip }, use) => {
    skip(missing.length > 0, `${missing.join(' and ')} ${missing.length > 1 ? 'are' : 'is'} not installed`);
    await use();
  };
  return test.extend({ programs: [check, { auto: true }] });
}
