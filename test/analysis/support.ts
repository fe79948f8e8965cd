import { Survey } from '../../src/analysis/survey';
import { positionAt } from '../../src/source';

export const DIALECTS = ['jison', 'gho', 'bison'];

/** Surveys files, or one grammar, in which `‸` marks a point. The first file is the grammar, and `g.l` its lexer. */
export function surveyOf(given, dialect = undefined) {
  const marked = typeof given === 'string' ? { 'g.y': given } : given;
  const files = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace('‸', '')]));
  const file = Object.keys(marked).find((name) => marked[name].includes('‸'));
  const readFile = (name) => {
    if (!Object.hasOwn(files, name)) throw new Error('no such file');
    return files[name];
  };
  const project = { grammar: Object.keys(files)[0], lexer: 'g.l' in files ? 'g.l' : undefined, dialect };
  const point = file && { file, offset: marked[file].indexOf('‸') };
  return { survey: new Survey(project, readFile), point, files, project, readFile };
}

/** The files after edits, which are in the order of the text. */
export function withEdits(files, edits) {
  const result = { ...files };
  for (const { span, text } of edits.toReversed()) {
    const old = result[span.source.name];
    result[span.source.name] = old.slice(0, span.start) + text + old.slice(span.end);
  }
  return result;
}

export function shown({ source, start, end }) {
  return `${source.name}:${positionAt(source, start).line} ${source.text.slice(start, end)}`.trim();
}
