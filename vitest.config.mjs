import { defineConfig } from 'vitest/config';
import { skipsReporter } from './test/support/skips-reporter.mjs';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
    globalSetup: ['test/support/derive.mjs'],
    reporters: ['default', skipsReporter],
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
