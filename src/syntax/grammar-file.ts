import { Refusal, type Report } from '../diagnostics';
import type { Dialect } from '../dialect';
import type { Source, Span } from '../source';
import { readDeclaration } from './declarations';
import type { IncludedFiles } from './files';
import { GrammarScanner } from './grammar-scanner';
import { codeAt } from './javascript';
import { LIMITS } from './limits';
import { emptyMargin, type Margin } from './margin';
import { codeIn, type Reading, readInclude } from './reading';
import { isMistake } from './recovery';
import { RuleReader } from './rules';
import { emptyTree, type GrammarTree, type Name } from './tree';

const BEFORE_DIALECT = /\/\/.*|\/\*|%\{|%lex\b|%%|"[^"\n]*"|'[^'\n]*'|%dialect[ \t]+["']?([\w-]+)/g;
const CLOSERS = new Map([
  ['/*', '*/'],
  ['%{', '%}'],
  ['%lex', '/lex'],
]);

/** The name after `%dialect`. It has to be found first, since the dialect decides how the rest is read. */
export function declaredDialect(source: Source): Name | undefined {
  const { text } = source;
  if (!text.includes('%dialect')) return undefined;
  BEFORE_DIALECT.lastIndex = 0;
  for (let match = BEFORE_DIALECT.exec(text); match && match[0] !== '%%'; match = BEFORE_DIALECT.exec(text)) {
    const end = BEFORE_DIALECT.lastIndex;
    if (match[1]) return { name: match[1], span: { source, start: end - match[1].length, end } };
    const closer = CLOSERS.get(match[0]);
    if (!closer) continue;
    const close = text.indexOf(closer, end);
    if (close < 0) break;
    BEFORE_DIALECT.lastIndex = close + closer.length;
  }
  return undefined;
}

/** Reports a mistake in `read`, and goes on from the next token at which `canResume`. */
function recovering(scanner: GrammarScanner, read: () => void, canResume: () => boolean): void {
  const { start } = scanner;
  try {
    read();
  } catch (error) {
    if (!isMistake(error)) throw error;
    scanner.report(error.problem);
    if (scanner.start === start && !scanner.at('%%')) scanner.advance();
    while (!scanner.at('end') && !scanner.at('%%') && !canResume()) scanner.advance();
    scanner.margin?.unread.push(scanner.span(start, scanner.start));
  }
}

function readDeclarations(reading: Reading): void {
  const { scanner } = reading;
  const atDeclaration = () => scanner.at('directive') || scanner.at('lexer') || scanner.at('block');
  while (!scanner.at('%%') && !scanner.at('end')) recovering(scanner, () => readDeclaration(reading), atDeclaration);
}

function readRuleSection(reading: Reading): void {
  const { scanner, tree } = reading;
  const rules = new RuleReader(reading);
  const readNext = () => {
    if (scanner.at('directive') && scanner.value === 'include') {
      readInclude(reading, (code) => tree.actionPrelude.push(code));
    } else if (scanner.at('directive') && scanner.value === 'inline') {
      scanner.advance();
      rules.readRules(true);
    } else if (scanner.at('directive') && scanner.dialect.freeRuleLayout) {
      readDeclaration(reading);
    } else if (scanner.at('block') && tree.rules.length === 0 && scanner.dialect.ghoActions) {
      tree.actionPrelude.push(scanner.code);
      scanner.advance();
    } else if (!scanner.accept(';')) {
      rules.readRules();
    }
  };
  const atRule = () =>
    scanner.at(';') || (scanner.at('name') && /^\s*:/.test(scanner.source.text.slice(scanner.end, scanner.end + 80)));
  while (!scanner.at('%%') && !scanner.at('end')) recovering(scanner, readNext, atRule);
}

/** The code after the second `%%`, in which a line may be an `%include`. */
function readEpilogue({ scanner, tree, files }: Reading): void {
  const { source } = scanner;
  const whole = codeAt(scanner.span(scanner.end, source.text.length));
  let from = scanner.end;
  for (const token of whole.text.includes('%include') ? whole.tokens : []) {
    const start = whole.span.start + token.start;
    if (start < from || token.text !== '%' || !source.text.startsWith('\n%include', start - 1)) continue;
    scanner.end = start + '%include'.length;
    scanner.readWord('the path of a file');
    tree.epilogue.push(codeAt(scanner.span(from, start)), codeIn(files.read(scanner.value, scanner.span())));
    from = scanner.end;
  }
  const rest = from === whole.span.start ? whole : codeAt(scanner.span(from, source.text.length));
  if (rest.text.trim()) tree.epilogue.push(rest);
}

/**
 * jison drops `%include`, so a grammar builds whatever state the included file is in. What leaves the rest of that file
 * unreadable is therefore thrown to the directive, which makes a warning of it.
 */
function endingInclude(report: Report): Report {
  return (problem) => {
    const { severity, code, span, message, notes } = problem;
    if (severity === 'error' && /^unclosed-|^include-failed$/.test(code)) throw new Refusal(code, span, message, notes);
    report(problem);
  };
}

/** Reads a grammar's text, with the grammars that it includes. */
export function readGrammarFile(
  main: Source,
  dialect: Dialect,
  files: IncludedFiles,
  report: Report,
  margin: Margin = emptyMargin(),
  Scanner = GrammarScanner,
): GrammarTree {
  const tree = emptyTree({ source: main, start: 0, end: 0 });
  /** Rules that declarations include come after those of the including file, whose first rule is the start. */
  const laterRules: GrammarTree['rules'][] = [];

  function read(source: Source, includer: GrammarScanner | undefined, depth: number): void {
    const reportHere = includer && dialect.strayCharacters === 'skip' ? endingInclude(report) : report;
    const scanner = new Scanner(source, dialect, reportHere, margin);
    scanner.inRules = includer?.inRules ?? false;
    scanner.ebnf ||= includer?.ebnf ?? false;
    const includeGrammar = (included: Source, at: Span) => {
      if (depth >= LIMITS.includeDepth) {
        const notes = ['A file may be including itself.'];
        throw new Refusal('limit-exceeded', at, `includes nest more than ${LIMITS.includeDepth} deep`, notes);
      }
      try {
        read(included, scanner, depth + 1);
      } finally {
        if (!scanner.inRules) laterRules.push(tree.rules.splice(0));
      }
    };
    const reading = { scanner, tree, files, includeGrammar };
    scanner.advance();
    if (!scanner.inRules) {
      readDeclarations(reading);
      if (!includer) tree.span = scanner.span();
      if (includer) includer.ebnf ||= scanner.ebnf;
      scanner.inRules = true;
      scanner.advance();
    }
    readRuleSection(reading);
    try {
      if (scanner.at('%%')) readEpilogue(reading);
    } catch (error) {
      if (!isMistake(error)) throw error;
      reportHere(error.problem);
    }
  }

  read(main, undefined, 0);
  tree.rules = tree.rules.concat(laterRules.flat());
  return tree;
}
