import { lexerConstructor } from './compat/lexer';
import { DIALECTS } from './dialect';

export = lexerConstructor(DIALECTS.jison);
