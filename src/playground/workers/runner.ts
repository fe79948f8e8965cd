// The worker that runs a grammar's code. The page starts a new one for each parser.
import type { YYCompletion } from '../../runtime/services/api';
import type { ParserObject, TraceEvent } from '../../runtime/services/types';
import { serve } from '../remote';
import { inspect } from './inspect';

export interface Mistake {
  message: string;
  from: number;
  to: number;
}

export interface Outcome {
  events: TraceEvent[];
  /** The parse had more events than are kept. */
  isCutShort: boolean;
  /** What `parse` threw. */
  failure?: string;
  /** The result of `parse`, or if that failed, of `recover`. */
  value?: string;
  mistakes: Mistake[];
  /** What the parse wrote to the console. */
  log: string[];
}

interface Request {
  code: string;
  input: string;
}

const MAX_EVENTS = 100_000;
const MAX_LOG_LINES = 200;
const MAX_MISTAKES = 100;

let loaded: ParserObject | undefined;
let log: string[] = [];

function write(...values: unknown[]): void {
  if (log.length >= MAX_LOG_LINES) return;
  log.push(values.map((value) => (typeof value === 'string' ? value : inspect(value))).join(' '));
}

function noRequire(name: string): never {
  throw new Error(`The playground cannot load the module ${name}.`);
}

function parserFor(code: string): ParserObject {
  if (!loaded) {
    const module = { exports: {} as { parser: ParserObject } };
    const { exports } = module;
    new Function('module', 'exports', 'require', code)(module, exports, noRequire);
    loaded = exports.parser;
  }
  loaded.trace = () => {};
  return loaded;
}

/** The editor marks the place, so the message goes without its line, column and excerpt. */
function bare({ message, from, to }: Mistake): Mistake {
  return { message: message.replace(/^\d+:\d+: |\n.*\n[-\s]*\^/g, ''), from, to };
}

/** What `recover` makes of an input that did not parse cleanly. It runs the actions again, and they may throw again. */
function repair({ code, input }: Request): Partial<Outcome> {
  try {
    const { value, errors } = parserFor(code).recover(input);
    const mistakes = errors.slice(0, MAX_MISTAKES).map(bare);
    return mistakes.length > 0 ? { mistakes, value: inspect(value) } : {};
  } catch {
    return {};
  }
}

const runner = {
  run(request: Request): Outcome {
    const outcome: Outcome = { events: [], isCutShort: false, mistakes: [], log: [] };
    let lastRead: number[] | undefined;
    let hasRecovered = false;
    log = outcome.log;
    const parser = parserFor(request.code);
    parser.trace = (_, event) => {
      if (event?.kind === 'token') lastRead = event.range;
      if (event?.kind === 'pop') hasRecovered = true;
      if (outcome.events.length >= MAX_EVENTS) outcome.isCutShort = true;
      else if (event) outcome.events.push(event);
    };
    try {
      outcome.value = inspect(parser.parse(request.input));
    } catch (error) {
      outcome.failure = error instanceof Error ? error.message : inspect(error);
    }
    log = [];
    if (outcome.failure !== undefined) {
      const [from, to] = lastRead ?? [0, 0];
      return { ...outcome, mistakes: [bare({ message: outcome.failure, from, to })], ...repair(request) };
    }
    return hasRecovered ? { ...outcome, ...repair(request), value: outcome.value } : outcome;
  },

  complete({ code, input, offset }: Request & { offset: number }): YYCompletion {
    return parserFor(code).complete(input, offset);
  },
};

export type Runner = typeof runner;

Object.assign(console, { log: write, info: write, warn: write, error: write, debug: write });
self.addEventListener('message', ({ ports }) => serve(ports[0], runner), { once: true });
