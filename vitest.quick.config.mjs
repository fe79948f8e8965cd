// `npm run test:quick`: the tests that start no other program and take little time. Together they need under a minute.
import { defineConfig } from 'vitest/config';
import all from './vitest.config.mjs';

const { include: _, reporters, globalSetup, maxWorkers, ...settings } = all.test;

/** The slowest files of the folders below. Most compare with other tools, or try very many random cases. */
const exclude = [
  '**/*oracle*',
  '**/random*',
  'test/editor/{context,modules,recover}.test.ts',
  'test/expansion/types.test.ts',
  'test/grammar/{leniency,numbering,robustness}.test.ts',
  'test/lexfile/bad-input.test.ts',
  'test/lr/{bison,entries,examples,jison}.test.ts',
  'test/runtime/{bison-recovery,contextual,expected-tokens,fast-paths,optimisations}.test.ts',
];

// Loading the generator anew takes longer than most files' tests, so files share a process where they can. Those that
// use jison cannot, because it keeps state from one grammar to the next.
const shared = [
  'test/{syntax,lexfile,expansion,lexer,lr,editor}/**/*.test.ts',
  'test/docs/{benchmark,reference,walkthrough}.test.ts',
  'test/architecture.test.ts',
];
const isolated = ['test/{grammar,runtime,compat}/**/*.test.ts', 'test/gho/{idioms,lexer}.test.ts'];

export default defineConfig({
  test: {
    reporters,
    globalSetup,
    maxWorkers,
    projects: [
      { test: { ...settings, name: 'shared', include: shared, exclude, isolate: false } },
      { test: { ...settings, name: 'isolated', include: isolated, exclude } },
    ],
  },
});
