import { createLibrary } from './compat/library';

const gho = createLibrary({}, 'gho');

export = gho;
