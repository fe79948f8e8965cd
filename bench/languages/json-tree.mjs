import { treeParsers } from '../parsers.mjs';

export { join, piece, short } from './json.mjs';

export const title = 'JSON trees';
export const parsers = treeParsers('../../examples/json/json.jison', '@lezer/json');
