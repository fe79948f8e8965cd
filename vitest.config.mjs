import { defineConfig } from 'vitest/config';
import { skipsReporter } from './test/support/skips-reporter.mjs';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
    globalSetup: ['test/support/derive.mjs'],
    reporters: ['default', skipsReporter],
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
