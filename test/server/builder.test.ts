import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Builder } from '../../src/server/builder';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** A builder whose threads do nothing but what the test makes them say. */
function setUp() {
  const threads = [];
  const delivered = [];
  const startThread = () => {
    const thread = Object.assign(new EventEmitter(), {
      jobs: [],
      postMessage: ({ project }) => thread.jobs.push(project.grammar),
      terminate: vi.fn(),
      say: (code, isFinal = true) => thread.emit('message', { diagnostics: [{ code }], isFinal }),
    });
    threads.push(thread);
    return thread;
  };
  const builder = new Builder(startThread, new Map(), (_, [{ code }]) => delivered.push(code));
  const start = (grammar) => {
    builder.request({ grammar });
    vi.advanceTimersToNextTimer();
  };
  return { builder, threads, delivered, start };
}

test('a burst of edits makes one build, and projects take turns', () => {
  const { builder, threads } = setUp();
  for (const grammar of ['a', 'a', 'b', 'a']) builder.request({ grammar });
  vi.runAllTimers();
  expect(threads[0].jobs).toEqual(['b']);
  threads[0].say('done');
  threads[0].say('done');
  expect(threads.map(({ jobs }) => jobs)).toEqual([['b', 'a']]);
});

test('a stale build that ends soon is dropped, and its thread is kept', () => {
  const { threads, delivered, start } = setUp();
  start('a');
  threads[0].say('early and stale', false);
  start('a');
  threads[0].say('stale');
  vi.runAllTimers();
  threads[0].say('fresh');
  expect([delivered, threads.length]).toEqual([['fresh'], 1]);
  expect(threads[0].terminate).not.toHaveBeenCalled();
});

test('a stale build that goes on is ended, and nothing more of it counts', () => {
  const { threads, delivered, start } = setUp();
  start('a');
  start('a');
  vi.runAllTimers();
  expect(threads[0].terminate).toHaveBeenCalled();
  threads[0].say('stale');
  threads[1].say('fresh');
  expect(delivered).toEqual(['fresh']);
});

test('early diagnostics are shown only if the tables take long', () => {
  const { threads, delivered, start } = setUp();
  start('a');
  threads[0].say('early', false);
  threads[0].say('quick');
  start('a');
  threads[0].say('early', false);
  vi.runAllTimers();
  threads[0].say('slow');
  expect(delivered).toEqual(['quick', 'early', 'slow']);
});

test('a thread that fails is reported and replaced', () => {
  const { threads, delivered, start } = setUp();
  start('a');
  threads[0].emit('error', new Error('out of memory'));
  start('a');
  threads[1].say('fresh');
  expect(delivered).toEqual(['internal-error', 'fresh']);
});
