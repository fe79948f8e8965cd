import { type Lexer as LiveLexer, lexerConstructor } from './compat/lexer';
import { DIALECTS } from './dialect';

const Lexer = lexerConstructor(DIALECTS.jison);
type Lexer = LiveLexer;

export = Lexer;
