import { createLibrary } from './compat/library';
import { compile } from './compile';

export = createLibrary({ compile });
