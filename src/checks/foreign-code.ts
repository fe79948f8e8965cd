import type { Problem, Report } from '../diagnostics';
import { checkCodeSyntax } from './code-syntax';
import type { GrammarInput } from './grammar-input';

/** A grammar written for Bison itself can be checked, but gives a parser only if its code happens to be JavaScript. */
export function checkForeignCode(input: GrammarInput, report: Report): void {
  const { grammar } = input;
  if (!grammar.options.foreignCode) return;
  const problems: Problem[] = [];
  const asJavaScript = { ...grammar, options: { ...grammar.options, foreignCode: false } };
  checkCodeSyntax({ ...input, grammar: asJavaScript }, (problem) => problems.push(problem));
  if (problems.length === 0) return;
  report({
    code: 'foreign-code',
    severity: 'error',
    span: problems[0].span,
    message: "this grammar's code is not JavaScript, so no parser can be made from it",
    notes: ['--check and --report read such a grammar, and pass over its code.'],
  });
}
