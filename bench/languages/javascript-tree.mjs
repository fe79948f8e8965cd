import { treeParsers } from '../parsers.mjs';

export { join, piece, short } from './javascript.mjs';

export const title = 'JavaScript trees';
export const parsers = treeParsers('../../examples/javascript/javascript.jison', '@lezer/javascript');
