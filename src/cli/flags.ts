import { Command, InvalidArgumentError, Option } from 'commander';
import { DIALECTS, type DialectName, type ParserType } from '../dialect';
import type { ModuleType } from '../options';
import { printable } from '../render';
import { VERSION } from '../version';
import { say } from './show';

/** What the command line asks for. A flag that is not given is undefined. */
export interface Flags {
  file?: string;
  lexfile?: string;
  outfile?: string;
  moduleType?: ModuleType;
  moduleName?: string;
  parserType?: ParserType;
  dialect?: DialectName;
  json?: boolean;
  debug?: boolean;
  editor?: boolean;
  tree?: boolean;
  lean?: boolean;
  dts?: boolean;
  sourceMap?: boolean;
  watch?: boolean;
  run?: string;
  keepCr?: boolean;
  check?: boolean;
  typecheck?: boolean;
  strict?: boolean;
  format?: 'text' | 'json';
  report?: string;
  playground?: boolean;
  port?: number;
  lsp?: boolean;
  main?: boolean;
  moduleMain?: string;
  info?: boolean;
  defaultResolve?: boolean;
  partialLrUpgradeOnConflict?: boolean;
  errorRecoveryTokenDiscardCount?: number;
  defaultAction?: string;
  tryCatch?: boolean;
  exportAllTables?: boolean;
  exportAst?: string | boolean;
}

const MODULE_TYPES = ['commonjs', 'amd', 'js', 'es', 'ts'];
const MODULE_SYNONYMS = new Map(Object.entries({ cjs: 'commonjs', umd: 'amd', iife: 'js' }));
const PARSER_TYPES = ['lr0', 'slr', 'lalr', 'ielr', 'lr'];
// The pipeline explains why there is no LL parser.
const PARSER_SYNONYMS = new Map(Object.entries({ lr1: 'lr', ll: 'll' }));

const EXAMPLES = `
Examples:
  zubr calc.jison                    write calc.js
  zubr calc.jison -o calc.mjs --dts  write an ES module with its types
  zubr calc.jison --run input.txt    try the grammar on an input
  zubr calc.jison --check            explain every conflict and mistake

The exit code is 0 on success, 1 for a bad grammar or input, and 2 for bad usage.`;

function warn(message: string): void {
  say(`warning: ${message}`);
}

function oneOf(values: string[], synonyms: Map<string, string>, fallback?: string) {
  return (value: string): string => {
    const known = values.includes(value) ? value : synonyms.get(value);
    if (known) return known;
    if (!fallback) throw new InvalidArgumentError(`Allowed choices are ${values.join(', ')}.`);
    warn(`"${value}" is not one of ${values.join(', ')}, and is taken for ${fallback}`);
    return fallback;
  };
}

function integer(least: number, most = Number.MAX_SAFE_INTEGER) {
  return (value: string): number => {
    if (/^\d+$/.test(value) && +value >= least && +value <= most) return +value;
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** In jison-gho a mode may also be a truth value, which stands for the default mode or for `none`. */
function actionModes(value: string): string {
  const [forValue, forLocation = forValue, extra] = value.split(',').map((mode) => mode.trim());
  const modes = [forValue, forLocation].map((mode) =>
    /^(?:true|1|)$/.test(mode) ? 'classic' : mode.replace(/^(?:false|0)$/, 'none'),
  );
  if (extra === undefined && /^(classic|ast|none|skip),(classic|ast|none|skip|merge)$/.test(`${modes}`))
    return `${modes}`;
  throw new InvalidArgumentError('Give classic, ast, none or skip, then perhaps a comma and merge, none or skip.');
}

function pathOrSwitch(value: string): string | boolean {
  return /^(?:true|1)$/.test(value) || (!/^(?:false|0)$/.test(value) && value);
}

function describeFlags(lenient: boolean): Command {
  const command = new Command('zubr')
    .description('Generate an LR parser from a grammar.')
    .argument('[grammar]', 'a grammar, as text or JSON (default: standard input)')
    .argument('[lexer]', "a lexer file, which takes the place of the grammar's %lex")
    // The longest flags push their own descriptions aside, and not everyone's.
    .configureHelp({ padWidth: () => 26 })
    .addHelpText('after', EXAMPLES);
  const add = (flags: string, description: string, parse?: (value: string) => unknown) =>
    parse ? command.option(flags, description, parse) : command.option(flags, description);
  // jison-gho takes `--no-` before each of its switches.
  const addSwitch = (flags: string, description: string) =>
    add(flags, description).addOption(new Option(flags.replace(/.*--/, '--no-')).hideHelp());

  command.optionsGroup('Generating:');
  add('-o, --outfile <file>', 'the file to write, a folder, or - for standard output');
  add(
    '-m, --module-type <type>',
    `${MODULE_TYPES.join(', ')} (default: by the ending .mjs, .cjs or .ts of -o, else commonjs)`,
    oneOf(MODULE_TYPES, MODULE_SYNONYMS, lenient ? 'commonjs' : undefined),
  );
  add('-n, --module-name <name>', 'the variable that holds the parser (default: from the name of the file)');
  add(
    '-p, --parser-type <type>',
    `${PARSER_TYPES.join(', ')} (default: lalr; in the bison dialect, ielr)`,
    oneOf(PARSER_TYPES, PARSER_SYNONYMS, lenient ? 'lalr' : undefined),
  );
  add(
    '--dialect <name>',
    "jison, gho or bison (default: the grammar's %dialect, else jison)",
    oneOf(Object.keys(DIALECTS), new Map()),
  );
  addSwitch('-j, --json', 'read the grammar as JSON, whatever its name');
  addSwitch('-t, --debug', 'make the parser trace its tokens, shifts and reductions');
  add('--editor', 'add complete and recover to the parser');
  add('--tree', 'add parseTree, which gives a lossless syntax tree; implies --editor');
  add('--lean', 'in the bison dialect, export only functions, for a smaller module');
  add('--dts', 'write TypeScript declarations beside the parser');
  add('--source-map', 'write a source map beside the parser');
  add('--watch', 'do it all again whenever a file that was read changes');

  command.optionsGroup('Trying and checking:');
  add('--run <file>', 'parse a file (- for standard input) and print the value as JSON; this runs the actions');
  add('--keep-cr', 'with --run, do not turn CRLF and CR line ends into LF');
  add('--check', 'print all diagnostics, search in full for examples of conflicts, and write no parser');
  add('--typecheck', "check the grammar's code with the project's TypeScript, and write no parser");
  add('--strict', 'fail on warnings');
  add('--format <format>', 'print diagnostics as text or json', oneOf(['text', 'json'], new Map()));
  add('--report <file>', 'write the grammar as one HTML page');
  add('--playground', 'serve the live editor on this machine');
  add('--port <number>', 'the port for --playground', integer(0, 65535));
  add('--lsp', 'be the language server for grammar files, on standard input and output');
  // Many editors pass this to every language server.
  command.addOption(new Option('--stdio').hideHelp());

  command.optionsGroup('From jison-gho (--no-NAME turns a switch off):');
  addSwitch('-x, --main', 'export a main function, and call it when the parser is run as a script');
  add('-y, --module-main <code>', 'the function to export as main');
  addSwitch('-I, --info', 'print the size of the grammar and its automaton');
  addSwitch('-X, --default-resolve', 'settle conflicts by default; when off, reaching one throws');
  add(
    '-Q, --error-recovery-token-discard-count <count>',
    'tokens to shift before errors are reported again',
    integer(2),
  );
  add('--default-action <modes>', 'what a rule without an action gives: classic, ast, none or skip', actionModes);
  addSwitch('--try-catch', 'pass exceptions in actions to the error handler');
  addSwitch('-E, --export-all-tables', 'write the tables as JSON files beside the parser');
  add('--export-ast [file]', 'write the grammar as it was read, as .json, .json5 or .jison', pathOrSwitch);
  command.addOption(new Option('--no-export-ast').hideHelp());

  command.optionsGroup('From jison-gho, with no effect:');
  add('-c, --compress-tables <level>', 'tables are always packed', integer(0, 2));
  addSwitch('-T, --output-debug-tables', 'see --report');
  addSwitch('-Z, --partial-lr-upgrade-on-conflict', 'see -p ielr');
  addSwitch('--pretty', 'output has one layout');
  addSwitch('--dump-sourcecode-on-failure', 'errors in code are shown in the grammar');
  addSwitch('--throw-on-compile-failure', 'errors in code are always reported');

  return command
    .optionsGroup('Other:')
    .version(VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .showHelpAfterError('Run zubr --help to see the flags.')
    .configureOutput({ outputError: (message, write) => write(`zubr: ${printable(message)}`) })
    .exitOverride();
}

/** Drops the flags that jison would pass over, each with the value that it would take. */
function withoutUnknownFlags(args: string[]): string[] {
  const known = args.map((arg) => arg.replace(/^--moduleName\b/, '--module-name'));
  const { options } = describeFlags(true);
  const isKnown = (flag: string) =>
    /^(?:-h|--help)$/.test(flag) || options.some(({ long, short }) => flag === long || flag.slice(0, 2) === short);
  for (let at = 0; at < known.length && known[at] !== '--'; at++) {
    const [flag, value] = known[at].split('=');
    if (!/^-./.test(flag) || isKnown(flag)) continue;
    const takesNext = value === undefined && /^[^-]/.test(known[at + 1] ?? '');
    warn(`${known.splice(at--, takesNext ? 2 : 1).join(' ')} is not a known flag, and is ignored`);
  }
  return known;
}

export function helpText(): string {
  return `${describeFlags(false).helpInformation()}${EXAMPLES}\n`;
}

/**
 * Throws a `CommanderError` once it has printed help, the version or a complaint. If `lenient`, unknown flags and types
 * get only a warning, since scripts written for jison may have them.
 */
export function parseFlags(args: string[], lenient: boolean): Flags {
  const command = describeFlags(lenient).parse(lenient ? withoutUnknownFlags(args) : args, { from: 'user' });
  const [file, lexfile] = command.args;
  return { ...command.opts(), file, lexfile };
}
