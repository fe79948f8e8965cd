// The index works on the tree, and lowering on flat rules. Both must take each reference for the same symbol.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { completionAt } from '../../src/analysis/completion';
import { hoverAt } from '../../src/analysis/hover';
import { definitionsAt } from '../../src/analysis/navigation';
import { highlightsOf, outlineOf } from '../../src/analysis/outline';
import { RenameRefusal, rename } from '../../src/analysis/rename';
import { DIALECTS, surveyOf } from './support';

const seed = Number(process.env.SEED ?? 1);
const numRuns = Number(process.env.CASES ?? 300);
const ACTION = '{ f($a, $b, $x, $y, $s, $a1, $a2, $x2, @a, $list, $1, $3, $$); }';

const { sequence } = fc.letrec((tie) => ({
  sequence: fc.array(tie('term'), { minLength: 1, maxLength: 3 }).map((terms) => terms.join(' ')),
  term: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('a', 'b', "'a'", "'+'"),
        tie('sequence').map((inner) => `(${inner})`),
        fc.tuple(tie('sequence'), fc.constantFrom(' | b', ` ${ACTION}`)).map(([inner, end]) => `(${inner}${end})`),
      ),
      fc.constantFrom('', '', '', '[x]', '[y]', '*', '?[x]', '[y]+', ` ${ACTION} b`),
    )
    .map((parts) => parts.join('')),
}));

test.each(DIALECTS)('in the %s dialect, references mean what they do in a build', (dialect) => {
  const property = fc.property(sequence, (body) => {
    const { survey } = surveyOf(`%ebnf\n%%\ns: ${body} ${ACTION};\na: A;\nb: B;`, dialect);
    const lowered = survey.bnf.grammar.productions.flatMap(({ action }) =>
      action?.code.verbatim
        ? action.references.map(({ start, depth }) => `${action.code.span.start + start} ${depth}`)
        : [],
    );
    const indexed = survey.names.references.map(
      ({ span, scope, position }) =>
        `${span.start} ${position === undefined ? 'result' : scope.slots.length - position}`,
    );
    expect(new Set(indexed)).toEqual(new Set(lowered));
  });
  fc.assert(property, { seed, numRuns });
});

const folder = join(__dirname, '../grammar/fixtures/sound');
const grammars = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
const PIECES =
  '%% %{ %} { } ( ) [ ] < > \' " ` /* \\ ; : | , $ @ $9 #x# \n %prec %include %lex /lex %inline list( __proto__'.split(
    ' ',
  );

test('any question about a damaged grammar gets an answer within the text', () => {
  const edit = fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom('', ...PIECES));
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  const dialects = fc.constantFrom(undefined, ...DIALECTS);
  const property = fc.property(
    fc.constantFrom(...grammars),
    edits,
    dialects,
    fc.nat(),
    (sound, changes, dialect, place) => {
      const text = changes.reduce(
        (old, [at, cut, piece]) => old.slice(0, at % old.length) + piece + old.slice((at % old.length) + cut),
        sound,
      );
      const { survey } = surveyOf(text, dialect);
      const { occurrences } = survey.names;
      const offsets = [
        place % (text.length + 1),
        changes[0][0] % sound.length,
        occurrences[place % occurrences.length]?.span.start ?? 0,
      ];
      const outline = outlineOf(survey, 'g.y');
      const spans = [...outline, ...highlightsOf(survey, 'g.y')].map(({ span }) => span);
      for (const point of offsets.map((offset) => ({ file: 'g.y', offset: Math.min(offset, text.length) }))) {
        spans.push(
          ...definitionsAt(survey, point),
          completionAt(survey, point).span,
          ...[hoverAt(survey, point)?.span ?? []].flat(),
        );
        try {
          spans.push(...rename(survey, point, 'fresh').map(({ span }) => span));
        } catch (error) {
          if (!(error instanceof RenameRefusal)) throw error;
        }
      }
      expect(spans.filter(({ start, end }) => !(start >= 0 && start <= end && end <= text.length))).toEqual([]);
      // VS Code rejects a whole outline in which one name lies outside its item.
      expect(outline.filter(({ span, nameSpan }) => nameSpan.start < span.start || nameSpan.end > span.end)).toEqual(
        [],
      );
    },
  );
  fc.assert(property, { seed, numRuns });
});
