// Bison's `%define`. Only `lr.type` changes a parser here; the other variables are known so that a mistake shows.
import { type Report, respelling } from '../diagnostics';
import { nearestName } from '../nearest-name';
import type { Name } from './tree';

const BOOLEAN = ['true', 'false'];

/** The variables that take one of a few words. */
const CHOICES = new Map([
  ['api.pure', [...BOOLEAN, 'full']],
  ['api.push-pull', ['pull', 'push', 'both']],
  ['api.token.constructor', BOOLEAN],
  ['api.token.raw', BOOLEAN],
  ['api.value.automove', BOOLEAN],
  ['lr.default-reduction', ['most', 'consistent', 'accepting']],
  ['lr.keep-unreachable-state', BOOLEAN],
  ['lr.type', ['lalr', 'ielr', 'canonical-lr']],
  ['parse.assert', BOOLEAN],
  ['parse.error', ['simple', 'detailed', 'verbose', 'custom']],
  ['parse.lac', ['none', 'full']],
  ['parse.trace', BOOLEAN],
]);

const FREE_FORM = `api.filename.type api.header.include api.location.file api.location.include api.location.type
  api.namespace api.package api.parser.abstract api.parser.annotations api.parser.class api.parser.extends
  api.parser.final api.parser.implements api.parser.public api.parser.strictfp api.position.type api.prefix
  api.symbol.prefix api.token.prefix api.value.type api.value.union.name init_throws lex_throws locations
  parse.lac.es-capacity-initial parse.lac.memory-trace throws`.split(/\s+/);

/** Older spellings, which Bison 3.8 still reads. */
const FORMER = `abstract annotations api.push_pull api.tokens.prefix extends filename_type final implements lex_symbol
  location_type lr.default-reductions lr.keep-unreachable-states lr.keep_unreachable_states namespace package
  parser_class_name position_type public strictfp stype variant`.split(/\s+/);

/** Warns of a variable that Bison does not have, and of a value that the variable does not take. */
export function checkDefine({ name, span }: Name, value: Name | undefined, report: Report): void {
  const choices = CHOICES.get(name);
  if (choices) {
    if (value ? choices.includes(value.name) : choices.includes('true')) return;
    report({
      code: 'unknown-option',
      severity: 'warning',
      span: value?.span ?? span,
      message: value ? `${JSON.stringify(value.name)} is not a value of ${name}` : `${name} needs a value`,
      notes: [`The values are ${choices.join(', ')}.`],
      fixes: value && respelling(value.span, value.name, nearestName(value.name, choices)),
    });
  } else if (!FREE_FORM.includes(name) && !FORMER.includes(name)) {
    const nearest = nearestName(name, [...CHOICES.keys(), ...FREE_FORM]);
    const message = `%define has no variable ${name}${nearest ? `; did you mean ${nearest}?` : ''}`;
    report({ code: 'unknown-option', severity: 'warning', span, message, fixes: respelling(span, name, nearest) });
  }
}
