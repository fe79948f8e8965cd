import { Refusal } from '../diagnostics';
import type { Code } from './code';
import { checkDefine } from './defines';
import { FOREIGN, WITHOUT_EFFECT } from './directives';
import { checkOption } from './grammar-options';
import type { GrammarScanner } from './grammar-scanner';
import { readImportedIds } from './imported-ids';
import { readParameters } from './parameters';
import { type Reading, readInclude, tolerantly } from './reading';
import type { GrammarTree, Name, PrecedenceLine, TokenDeclaration } from './tree';

/** Starts at its directive, and leaves the scanner on the token after the declaration. */
type DeclarationReader = (reading: Reading, directive: Name) => void;

const atSymbol = (scanner: GrammarScanner): boolean => scanner.at('name') || scanner.at('string');

function setOption(tree: GrammarTree, { name, span }: Name, value: unknown): void {
  tree.options.set(name, value);
  tree.optionSpans.set(name, span);
}

/** Reads symbols, each with the latest type before it. */
function readTypedSymbols({ scanner, tree }: Reading, expected: string, each: (symbol: Name) => void): void {
  let type: Code | undefined;
  scanner.advance();
  do {
    if (scanner.at('type')) {
      type = scanner.code.tokens.length > 0 ? scanner.code : undefined;
      scanner.advance();
    }
    const symbol = scanner.name(expected);
    if (type) tree.types.push({ symbol, type });
    each(symbol);
    scanner.accept(',');
  } while (atSymbol(scanner) || scanner.at('type'));
}

function precedenceReader(associativity: PrecedenceLine['associativity']): DeclarationReader {
  return (reading) => {
    const names: Name[] = [];
    readTypedSymbols(reading, 'a token', (symbol) => {
      names.push(symbol);
      reading.scanner.accept('number');
    });
    reading.tree.precedenceLines.push({ associativity, names });
  };
}

function readTokens(reading: Reading): void {
  const { scanner, tree } = reading;
  readTypedSymbols(reading, 'the name of a token', (symbol) => {
    const token: TokenDeclaration = symbol;
    tree.tokens.push(token);
    if (scanner.at('number')) {
      token.endOfInput = Number(scanner.value) === 0;
      scanner.advance();
    }
    // Bison marks an alias for translation as _("alias").
    const translated = scanner.at('name') && scanner.source.text.startsWith('_(', scanner.start);
    if (translated) scanner.readFrom(scanner.end + 1);
    if (scanner.at('string') && (symbol.quote === undefined || (symbol.quote === "'" && scanner.quote() === '"'))) {
      if (scanner.quote() === "'" && !scanner.syntax.ruleDescriptions) return;
      token.descriptionSpan = scanner.span();
      token.description = scanner.name('a description').name;
    }
    if (translated && !scanner.accept(')')) throw scanner.unexpected('")"');
  });
}

function readTypes(reading: Reading): void {
  readTypedSymbols(reading, 'the name of a symbol', () => {});
}

function optionValue({ kind, value }: GrammarScanner): unknown {
  if (kind === 'string') return value;
  if (value === 'true' || value === 'false') return value === 'true';
  return Number.isFinite(Number(value)) ? Number(value) : value;
}

function readOptions({ scanner, tree }: Reading): void {
  scanner.advance();
  do {
    const option = scanner.name('the name of an option');
    let value: unknown = true;
    if (scanner.at('=')) {
      scanner.readWord(`a value for ${option.name}`);
      value = optionValue(scanner);
      scanner.advance();
    }
    checkOption(option, value, scanner.dialect, scanner.report);
    setOption(tree, option, value);
    scanner.accept(',');
  } while (atSymbol(scanner));
}

function expectReader(kind: 'shiftReduce' | 'reduceReduce'): DeclarationReader {
  return ({ scanner, tree }, directive) => {
    scanner.advance();
    if (!scanner.at('number')) throw scanner.unexpected('a number of conflicts');
    tree.expectedConflicts[kind] = Number(scanner.value);
    tree.expectedConflicts.span ??= scanner.span(directive.span.start);
    scanner.advance();
  };
}

function codeSection(tree: GrammarTree, qualifier: string | undefined): Code[] {
  if (qualifier === undefined || qualifier === 'provides') return tree.prologue;
  if (qualifier === 'imports' || qualifier === 'top' || qualifier === 'requires') return tree.imports;
  return qualifier === 'init' ? tree.init : tree.required;
}

function readCode(reading: Reading): void {
  const { scanner, tree } = reading;
  scanner.advance();
  const section = codeSection(tree, atSymbol(scanner) ? scanner.name('a qualifier').name : undefined);
  if (scanner.at('directive') && scanner.value === 'include') {
    readInclude(reading, (code) => section.push(code));
    return;
  }
  if (!scanner.at('braces') && !scanner.at('block')) throw scanner.unexpected('code in braces');
  section.push(scanner.code);
  scanner.advance();
}

function readImport({ scanner, tree, files }: Reading): void {
  scanner.advance();
  const subject = scanner.name('"symbols"');
  const path = scanner.name('the path of a file');
  if (subject.name === 'symbols') {
    tree.importedIds = readImportedIds(files.read(path.name, path.span), path.span);
  } else {
    const message = `only symbols can be imported, so "%import ${subject.name}" is ignored`;
    scanner.report({ code: 'unknown-directive', severity: 'warning', span: subject.span, message });
  }
}

function readDefine({ scanner, tree }: Reading, directive: Name): void {
  scanner.advance();
  const variable = scanner.name('the name of a variable');
  const value = scanner.at('braces') ? scanner.code.text.trim() : scanner.value;
  const hasValue = atSymbol(scanner) || scanner.at('braces') || scanner.at('number');
  checkDefine(variable, hasValue ? { name: value, span: scanner.span() } : undefined, scanner.report);
  if (!hasValue) return;
  scanner.advance();
  const type = { name: 'type', span: variable.span };
  if (variable.name === 'lr.type') setOption(tree, type, value === 'canonical-lr' ? 'lr' : value);
  if (/^api\.(?:value\.type|prefix|namespace|package|parser\.|location\.type)/.test(variable.name)) {
    tree.foreignDirectives.push({ name: `${directive.name} ${variable.name}`, span: variable.span });
  }
}

function passOver({ scanner, tree }: Reading, directive: Name): void {
  if (FOREIGN.has(directive.name)) tree.foreignDirectives.push(directive);
  const listsSymbols = directive.name === 'destructor' || directive.name === 'printer';
  do {
    scanner.advance();
    if (listsSymbols && scanner.at('name')) scanner.mark('symbol');
  } while (['name', 'string', 'number', 'braces', 'type', '='].includes(scanner.kind));
}

function flagReader(name: string, value: boolean): DeclarationReader {
  return ({ scanner, tree }, { span }) => {
    setOption(tree, { name, span }, value);
    scanner.advance();
  };
}

function readStart({ scanner, tree }: Reading): void {
  scanner.advance();
  const lineEnd = scanner.lineEnd();
  tree.starts = [scanner.name('the name of a rule')];
  scanner.accept(',');
  // Among the rules, a name on a later line or before a colon starts the next rule.
  const startsRule = () => scanner.start > lineEnd || /^[^;]*:/.test(scanner.source.text.slice(scanner.end, lineEnd));
  while (scanner.at('name') && !(scanner.inRules && startsRule())) {
    tree.starts.push(scanner.name('the name of a rule'));
    scanner.accept(',');
  }
}

function readContextual({ scanner, tree }: Reading): void {
  scanner.advance();
  do {
    tree.contextual.push(scanner.name('a token'));
    scanner.accept(',');
  } while (atSymbol(scanner));
}

function readInsert({ scanner, tree }: Reading): void {
  scanner.advance();
  const token = scanner.name('the token to insert');
  if (!scanner.at('braces')) throw scanner.unexpected('code in braces that returns whether to insert the token');
  tree.insertions.push({ token, code: scanner.code });
  scanner.advance();
}

function readMissing({ scanner, tree }: Reading): void {
  scanner.advance();
  const tokens = [scanner.name('a token')];
  while (atSymbol(scanner)) tokens.push(scanner.name('a token'));
  if (!scanner.at('braces')) throw scanner.unexpected('code in braces that returns the value of a missing token');
  for (const token of tokens) tree.missingValues.push({ token, code: scanner.code });
  scanner.advance();
}

function readParserType({ scanner, tree }: Reading): void {
  scanner.advance();
  const { name, span } = scanner.name('a type of parser');
  checkOption({ name: 'type', span }, name, scanner.dialect, scanner.report);
  setOption(tree, { name: 'type', span }, name);
}

/** The dialect is chosen before the grammar is read. */
function passOverDialect({ scanner }: Reading): void {
  scanner.advance();
  scanner.name('the name of a dialect');
}

/** For a declaration that has numbers, types or signs, which a dialect may skip elsewhere. */
function keepingStrays(read: DeclarationReader): DeclarationReader {
  return (reading, directive) => {
    const { scanner } = reading;
    scanner.keepsStrays = true;
    try {
      read(reading, directive);
    } finally {
      scanner.keepsStrays = false;
    }
  };
}

/** For a declaration that jison drops with its line, so that anything at all may follow on that line. */
function addedLine(read: DeclarationReader): DeclarationReader {
  return (reading, directive) => {
    const { scanner } = reading;
    const lineEnd = scanner.lineEnd();
    tolerantly(scanner, () => keepingStrays(read)(reading, directive));
    if (scanner.dialect.strayCharacters === 'skip' && scanner.start < lineEnd && !scanner.at('%%'))
      scanner.readFrom(lineEnd);
  };
}

const READERS = new Map<string, DeclarationReader>([
  ['start', readStart],
  ['contextual', addedLine(readContextual)],
  ['insert', readInsert],
  ['missing', readMissing],
  ['left', precedenceReader('left')],
  ['right', precedenceReader('right')],
  ['nonassoc', precedenceReader('nonassoc')],
  ['binary', precedenceReader('nonassoc')],
  ['precedence', precedenceReader('precedence')],
  ['token', addedLine(readTokens)],
  ['term', readTokens],
  ['type', addedLine(readTypes)],
  ['nterm', readTypes],
  ['options', keepingStrays(readOptions)],
  ['option', readOptions],
  ['parse-param', keepingStrays(readParameters)],
  ['parse-params', readParameters],
  ['param', readParameters],
  ['lex-param', readParameters],
  ['expect', addedLine(expectReader('shiftReduce'))],
  ['expect-rr', addedLine(expectReader('reduceReduce'))],
  ['dialect', addedLine(passOverDialect)],
  ['include', (reading) => readInclude(reading, (code) => reading.tree.prologue.push(code))],
  ['code', readCode],
  ['import', readImport],
  ['define', readDefine],
  ['parser-type', readParserType],
  ['debug', flagReader('debug', true)],
  ['default-prec', flagReader('noDefaultPrec', false)],
  ['no-default-prec', flagReader('noDefaultPrec', true)],
]);

/** Reads the declaration that starts at the current token. */
export function readDeclaration(reading: Reading): void {
  const { scanner, tree } = reading;
  const { kind, value: name } = scanner;
  if (kind === 'directive') {
    const read = FOREIGN.has(name) || WITHOUT_EFFECT.has(name) ? passOver : READERS.get(name);
    const span = scanner.span();
    if (read) read(reading, { name, span });
    else tolerantly(scanner, () => refuseOutsideRule(scanner));
    return;
  }
  if (kind === 'block') {
    tree.prologue.push(scanner.code);
  } else if (kind === 'lexer') {
    tree.lexer = { input: scanner.lexerText, span: scanner.lexerText };
  } else if (kind === 'stray' || kind === 'number' || kind.length === 1) {
    // Only a declaration that keeps stray characters leaves one for here.
    if (kind !== ';' && (scanner.dialect.strayCharacters === 'error' || kind === ':' || kind === '|')) refuse(scanner);
  } else {
    refuse(scanner);
  }
  scanner.advance();
}

function refuse(scanner: GrammarScanner): never {
  const looksLikeRule = /^[\w-]*\s*:/.test(scanner.source.text.slice(scanner.start, scanner.start + 200));
  throw scanner.unexpected('a declaration or "%%"', looksLikeRule ? ['Rules come after a line with "%%".'] : undefined);
}

function refuseOutsideRule(scanner: GrammarScanner): never {
  const place = scanner.value === 'inline' ? 'before the name of a rule, after the line with "%%"' : 'in a rule';
  throw new Refusal('grammar-syntax', scanner.span(), `%${scanner.value} belongs ${place}`);
}
