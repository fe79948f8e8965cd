import type { Diagnostic, Place, Reading } from '../../diagnostics';
import { drawDerivation } from './derivation';
import { type Child, html } from './dom';

const EXCERPT_MARGIN = 80;

/** Messages quote grammar text in backticks. */
function prose(text: string): Child[] {
  return text.split(/`([^`\n]+)`/).map((part, index) => (index % 2 ? html('code', {}, part) : part));
}

function excerpt({ line, column, endLine, endColumn, sourceLine }: Place): HTMLElement {
  const start = column - 1;
  const end = Math.min(endLine > line ? sourceLine.length : endColumn - 1, start + 2 * EXCERPT_MARGIN);
  return html(
    'pre',
    { class: 'excerpt' },
    html('span', { class: 'line-number' }, line),
    start > EXCERPT_MARGIN && '…',
    sourceLine.slice(Math.max(start - EXCERPT_MARGIN, 0), start),
    html('mark', {}, sourceLine.slice(start, end) || ' '),
    sourceLine.slice(end, end + EXCERPT_MARGIN),
    sourceLine.length > end + EXCERPT_MARGIN && '…',
  );
}

function drawReadings(readings: Reading[]): HTMLElement {
  const figures = readings.map(({ label, derivation }) =>
    html(
      'figure',
      {},
      html('figcaption', {}, prose(label)),
      html('div', { class: 'scroller' }, drawDerivation(derivation)),
    ),
  );
  return html('div', { class: 'readings' }, figures);
}

/** The notes, without those that draw a reading in text for terminals. */
export function plainNotes({ notes, readings = [] }: Diagnostic): string[] {
  return notes.filter((note) => !readings.some(({ label }) => note.includes(label) && note.includes('\n')));
}

export function placeText({ file, line, column }: Place): string {
  return `${file.replace(/.*[\\/]/, '')}:${line}:${column}`;
}

export function drawDiagnostic(diagnostic: Diagnostic, drawPlace: (place: Place) => Child = placeText): HTMLElement {
  const { severity, code, message, related, readings } = diagnostic;
  const where = (place: Place) => html('span', { class: 'place' }, drawPlace(place));
  return html(
    'article',
    { class: `card diagnostic ${severity}` },
    html('h2', {}, html('span', { class: `badge ${severity}` }, severity), ' ', prose(message)),
    html('p', { class: 'quiet' }, where(diagnostic), ` · ${code}`),
    excerpt(diagnostic),
    related.map((other) => [html('p', { class: 'quiet' }, where(other), ' · ', prose(other.message)), excerpt(other)]),
    readings && drawReadings(readings),
    plainNotes(diagnostic).map((note) => html('p', { class: 'note' }, prose(note))),
  );
}
