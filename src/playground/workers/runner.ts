// The worker that runs a grammar's code. The page starts a new one for each parser.
import { type Completion, completionAt } from '../../language/completion';
import type { Problem } from '../../language/fixes';
import type { LanguageModule, Root } from '../../language/module';
import { type Snapshot, snapshotOf } from '../../language/snapshot';
import type { ParserObject, TraceEvent } from '../../runtime/services/types';
import { serve } from '../remote';
import { inspect } from './inspect';
import { emptyModule, loadParser, refuseModule } from './load';

export interface Trace {
  events: TraceEvent[];
  /** The parse had more events than are kept. */
  isCutShort: boolean;
  /** What `parse` threw. */
  failure?: string;
}

/** A parse with the grammar's actions. */
export interface Outcome extends Trace {
  /** The result of `parse`, or if that failed, of `recover`. */
  value?: string;
  mistakes: Problem[];
  /** What the parse wrote to the console. */
  log: string[];
}

/** A node of the tree. They are sent as a list, since a message cannot nest as deep as a tree does. */
export interface FlatNode {
  type: string;
  from: number;
  to: number;
  depth: number;
  isRule: boolean;
  skipped: boolean;
  missing: boolean;
}

/** What can be known of an input without the parser's actions. */
export interface Reading {
  snapshot: Snapshot;
  nodes: FlatNode[];
  /** The tree has more nodes than are kept. */
  hasMoreNodes: boolean;
  trace: Trace;
}

interface Request {
  code: string;
  input: string;
  /** A start symbol, if the grammar has several. */
  start?: string;
}

type Entry = LanguageModule & Pick<ParserObject, 'parse' | 'recover'>;

const MAX_EVENTS = 100_000;
const MAX_NODES = 100_000;
const MAX_LOG_LINES = 200;
const MAX_MISTAKES = 100;

let log: string[] = [];

function write(...values: unknown[]): void {
  if (log.length >= MAX_LOG_LINES) return;
  log.push(values.map((value) => (typeof value === 'string' ? value : inspect(value))).join(' '));
}

function entryOf(parser: ParserObject, { start }: Request): Entry {
  return (start === undefined ? parser : parser.entry(start)) as Entry;
}

/** The editor marks the place, so the message goes without its line, column and excerpt. */
function bare({ message, from, to }: Problem): Problem {
  return { message: message.replace(/^\d+:\d+: |\n.*\n[-\s]*\^/g, ''), from, to };
}

/** What `recover` makes of an input that did not parse cleanly. It runs the actions again, and they may throw again. */
function repair(request: Request): Partial<Outcome> {
  try {
    const { value, errors } = entryOf(loadParser(request.code, refuseModule), request).recover(request.input);
    const mistakes = errors.slice(0, MAX_MISTAKES).map(bare);
    return mistakes.length > 0 ? { mistakes, value: inspect(value) } : {};
  } catch {
    return {};
  }
}

function traceParse(parser: ParserObject, request: Request) {
  const trace: Trace = { events: [], isCutShort: false };
  let lastRead: number[] | undefined;
  let hasRecovered = false;
  let value: string | undefined;
  parser.trace = (_, event) => {
    if (event?.kind === 'token') lastRead = event.range;
    if (event?.kind === 'pop') hasRecovered = true;
    if (trace.events.length >= MAX_EVENTS) trace.isCutShort = true;
    else if (event) trace.events.push(event);
  };
  try {
    value = inspect(entryOf(parser, request).parse(request.input));
  } catch (error) {
    trace.failure = error instanceof Error ? error.message : inspect(error);
  }
  return { trace, value, lastRead, hasRecovered };
}

function nodesOf(root: Root): Pick<Reading, 'nodes' | 'hasMoreNodes'> {
  const nodes: FlatNode[] = [];
  let hasMoreNodes = false;
  root.walk(({ type, from, to, depth, isRule, skipped, missing }) => {
    hasMoreNodes = nodes.length >= MAX_NODES;
    if (!hasMoreNodes && type !== '$space') nodes.push({ type, from, to, depth, isRule, skipped, missing });
    return !hasMoreNodes;
  });
  return { nodes, hasMoreNodes };
}

/** `run` takes the code with the parser's actions, and the others take the code without them. */
const runner = {
  run(request: Request): Outcome {
    const written: string[] = [];
    log = written;
    const { trace, value, lastRead, hasRecovered } = traceParse(loadParser(request.code, refuseModule), request);
    const outcome: Outcome = { ...trace, value, mistakes: [], log: written };
    log = [];
    if (outcome.failure !== undefined) {
      const [from, to] = lastRead ?? [0, 0];
      return { ...outcome, mistakes: [bare({ message: outcome.failure, from, to })], ...repair(request) };
    }
    return hasRecovered ? { ...outcome, ...repair(request), value } : outcome;
  },

  read(request: Request): Reading {
    const parser = loadParser(request.code, emptyModule);
    const root = entryOf(parser, request).parseTree(request.input);
    const snapshot = snapshotOf(root);
    snapshot.problems = snapshot.problems.slice(0, MAX_MISTAKES).map((problem) => ({ ...problem, ...bare(problem) }));
    return { snapshot, ...nodesOf(root), trace: traceParse(parser, request).trace };
  },

  complete(request: Request & { offset: number }): Completion {
    const entry = entryOf(loadParser(request.code, emptyModule), request);
    return completionAt(entry, entry.parseTree(request.input), request.offset, {});
  },

  /** The tokens that can come at an offset. */
  expect(request: Request & { offset: number }): string[] {
    const entry = entryOf(loadParser(request.code, emptyModule), request);
    return entry.complete(request.input, request.offset).suggestions.map(({ token }) => token);
  },
};

export type Runner = typeof runner;

Object.assign(console, { log: write, info: write, warn: write, error: write, debug: write });
self.addEventListener('message', ({ ports }) => serve(ports[0], runner), { once: true });
