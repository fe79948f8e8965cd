import { generated, published } from '../parsers.mjs';

export { join, piece, short } from './graphql.mjs';

const withPosition = (name, position) =>
  generated('zubr', 'graphql/grammar.jison', { name, edit: (text) => text.replaceAll(' /**/', `, loc: ${position}`) });

// graphql.web is not here, since it gives a position to the document alone.
export const title = 'GraphQL with positions';
export const parsers = [
  withPosition('zubr', '@$'),
  withPosition('zubr, offsets only', '{ start: @$.range[0], end: @$.range[1] }'),
  published('graphql-js', 'graphql'),
];

/** The tree with each position as two offsets. graphql-js's document also spans the white space around it. */
export function summary({ definitions }) {
  const offsets = (key, value) => (key === 'loc' ? (value.range ?? [value.start, value.end]) : value);
  return JSON.parse(JSON.stringify(definitions, offsets));
}
