import type { Fix } from '../diagnostics';
import { nearestName } from '../nearest-name';
import {
  dialectAdvice,
  JISON_DIRECTIVES,
  knownDirectives,
  nameBefore,
  OF_LEXER,
  ownersOf,
  templateAdvice,
} from './directives';
import type { GrammarScanner } from './grammar-scanner';

const GHO_MARK = /=>|→|\$e(?:nd|of)\b/y;
const IN_RULES = new Set(['empty', 'epsilon', 'include']);

/** Keeps from the reader what a dialect ignores: stray characters, and the lines of directives that it does not know. */
export class TokenFilter {
  /** The end of the last line that a stray character was reported on. */
  private strayLineEnd = -1;

  constructor(private readonly scanner: GrammarScanner) {}

  /** Tells whether the reader is not to see the current token, and reports it if that is a mistake. */
  passesOver(): boolean {
    const { scanner } = this;
    const { kind } = scanner;
    if (kind === 'name' || kind === 'string' || kind === '|' || kind === 'braces') return false;
    if (kind === 'directive') return this.passesOverDirective();
    if (scanner.keepsStrays || scanner.dialect.strayCharacters === 'error') return false;
    if (kind === 'type') return !(scanner.inRules && scanner.source.text[scanner.end] === '{');
    const isOperator = kind.length === 1 && '()*+?'.includes(kind);
    if (isOperator ? scanner.inRules && scanner.ebnf : !['stray', 'number', ',', '='].includes(kind)) return false;
    if (scanner.inRules) this.reportStray(isOperator);
    return true;
  }

  private reportStray(isOperator: boolean): void {
    const { scanner } = this;
    // One report serves a line, but a stray quote is graver than the others.
    if (scanner.start < this.strayLineEnd && !/["']/.test(scanner.value)) return;
    this.strayLineEnd = scanner.lineEnd();
    GHO_MARK.lastIndex = scanner.start;
    const mark = GHO_MARK.exec(scanner.source.text)?.[0];
    if (mark) {
      const span = scanner.span(scanner.start, scanner.start + mark.length);
      const message = `"${mark}" belongs to the gho dialect`;
      scanner.report({ code: 'other-dialect', severity: 'warning', span, message, notes: [dialectAdvice('gho')] });
      return;
    }
    const message = `${JSON.stringify(scanner.source.text.slice(scanner.start, scanner.end))} has no meaning here and is ignored`;
    const notes = [
      isOperator ? 'Quote it if it is a token, or declare %ebnf if it is an operator.' : 'Quote it if it is a token.',
    ];
    const called = scanner.source.text[scanner.start] === '(' && nameBefore(scanner.source.text, scanner.start, false);
    if (called && scanner.inRules) notes.push(templateAdvice(called, false));
    scanner.report({ code: 'stray-character', severity: 'warning', span: scanner.span(), message, notes });
  }

  private passesOverDirective(): boolean {
    const { scanner } = this;
    const { value, dialect } = scanner;
    if (value === 'ebnf') {
      scanner.ebnf = true;
      return true;
    }
    const known = knownDirectives(dialect.directives);
    if (OF_LEXER.has(value)) {
      this.dropLine(`%${value} belongs to the lexer`, ['Put it after "%lex", before the "%%" of the lexer.']);
      return true;
    }
    if (!known.has(value)) {
      const owners = ownersOf(value);
      const nearest = owners.length > 0 ? undefined : nearestName(value, known);
      const message =
        owners.length > 0 ? `%${value} belongs to the ${owners.join(' or ')} dialect` : `unknown directive %${value}`;
      if (nearest) this.dropLine(message, [`Did you mean %${nearest}?`], [{ kind: 'replace', text: `%${nearest}` }]);
      else this.dropLine(message, owners.map(dialectAdvice));
      return true;
    }
    if (!scanner.inRules || dialect.freeRuleLayout || JISON_DIRECTIVES.has(value) || IN_RULES.has(value)) return false;
    this.dropLine(`%${value} belongs before the first %%`, []);
    return true;
  }

  private dropLine(message: string, notes: string[], fixes?: Fix[]): void {
    const { scanner } = this;
    const severity = scanner.dialect.unknownDirective;
    if (severity === 'warning') notes.unshift('It is ignored with the rest of its line.');
    scanner.report({ code: 'unknown-directive', severity, span: scanner.span(), message, notes, fixes });
    scanner.end = scanner.lineEnd();
    if (severity === 'error') scanner.margin?.unread.push(scanner.span());
  }
}
