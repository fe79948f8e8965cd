// `npm run test:quick`: the tests that run in this process and take little time, which together need under a minute.
import { defineConfig } from 'vitest/config';
import all from './vitest.config.mjs';

const FOLDERS = ['syntax', 'lexfile', 'grammar', 'expansion', 'lexer', 'lr', 'runtime', 'editor', 'compat'];

export default defineConfig({
  ...all,
  test: {
    ...all.test,
    include: [
      `test/{${FOLDERS}}/**/*.test.ts`,
      'test/gho/{idioms,lexer}.test.ts',
      'test/architecture.test.ts',
      'test/docs/{reference,walkthrough}.test.ts',
    ],
    // These compare with other tools, or on very many random cases.
    exclude: [
      '**/*oracle*',
      '**/random-*',
      'test/lr/{bison,jison}.test.ts',
      'test/runtime/{bison-recovery,optimisations}.test.ts',
    ],
    // Loading the generator once for each file would take longer than most files' tests.
    isolate: false,
    maxWorkers: '100%',
  },
});
