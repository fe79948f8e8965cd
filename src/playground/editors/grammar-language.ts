// Highlighting for grammar and lexer files. It follows what the dialects have in common, and forgives the rest.
import { StreamLanguage, type StringStream } from '@codemirror/language';

type Section = 'declarations' | 'lexerDefinitions' | 'lexerRules' | 'lexerEpilogue' | 'rules' | 'epilogue';
type Style = string | null;

interface State {
  section: Section;
  /** What ends the code that is being read. */
  codeEnd?: '%}' | '}' | 'line';
  depth: number;
  /** What ends the comment or template literal that is being read. */
  literalEnd?: '*/' | '`';
  /** A slash here divides, and does not start a regex. */
  isAfterOperand: boolean;
  /** The last lexer rule has a pattern and no action yet. */
  isAfterPattern: boolean;
}

const NEXT_SECTION: Partial<Record<Section, Section>> = {
  declarations: 'rules',
  rules: 'epilogue',
  lexerDefinitions: 'lexerRules',
  lexerRules: 'lexerEpilogue',
};

const KEYWORDS = new Set(
  `async await break case catch class const continue default delete do else export extends finally for function if
  import in instanceof interface let new of return switch throw try typeof var void while yield`.split(/\s+/),
);
const CONSTANTS = /^(?:true|false|null|undefined|this)$/;
const STRING = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/;
const REGEX = /^\/(?:[^/\\[]|\\.|\[(?:[^\]\\]|\\.)*\])+\/\w*/;
const PATTERN = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\\s]|\\.)*'|\[(?:[^\]\\]|\\.)*\]|\\.|\S)+/;

function literal(stream: StringStream, state: State, end: '*/' | '`'): Style {
  const isClosed = stream.match(end === '`' ? /^(?:[^`\\]|\\.)*`/ : /^.*?\*\//);
  if (!isClosed) stream.skipToEnd();
  state.literalEnd = isClosed ? undefined : end;
  return end === '`' ? 'string' : 'comment';
}

function startCode(state: State, end: State['codeEnd']): Style {
  Object.assign(state, { codeEnd: end, depth: 0, isAfterOperand: false, isAfterPattern: false });
  return 'punctuation';
}

function code(stream: StringStream, state: State): Style {
  const { isAfterOperand } = state;
  state.isAfterOperand = true;
  if (stream.match(STRING)) return 'string';
  if (stream.eat('`')) return literal(stream, state, '`');
  if (!isAfterOperand && stream.match(REGEX)) return 'regexp';
  if (stream.match(/^(?:[$@][$\w]+|@\$|yy\w*|YY\w+)/)) return 'variableName.special';
  if (stream.match(/^\d[\w.]*/)) return 'number';
  if (stream.match(/^[\w$]+/)) {
    state.isAfterOperand = !KEYWORDS.has(stream.current());
    return !state.isAfterOperand || CONSTANTS.test(stream.current()) ? 'keyword' : null;
  }
  const char = stream.next() as string;
  state.isAfterOperand = ')]}'.includes(char);
  if (char === '{') state.depth++;
  if (char === '}' && --state.depth < 0 && state.codeEnd === '}') return startCode(state, undefined);
  return null;
}

function lexerRule(stream: StringStream, state: State): Style {
  if (state.isAfterPattern && !stream.sol()) {
    startCode(state, 'line');
    return code(stream, state);
  }
  if (stream.match(/^<[\w*, ]+>/)) return 'keyword';
  if (stream.match(/^[{}]\s*$/)) return 'punctuation';
  state.isAfterPattern = true;
  stream.match(PATTERN);
  return 'regexp';
}

function lexerDefinition(stream: StringStream): Style {
  if (stream.sol() && stream.match(/^[\w-]+/)) return 'heading';
  stream.match(PATTERN);
  return /^\s*%/.test(stream.string) ? null : 'regexp';
}

function grammar(stream: StringStream, state: State): Style {
  const isFirst = stream.string.slice(0, stream.pos).trim() === '';
  if (stream.match(STRING)) return 'string';
  if (stream.eat('{')) return startCode(state, '}');
  if (stream.match(/^(?:->|=>|→)/)) return startCode(state, 'line');
  if (stream.match(/^(?:\[[\w-]+\]|<[^<>]*>)/)) return 'variableName.special';
  if (stream.match(/^\d+/)) return 'number';
  if (!stream.match(/^[\w$][\w$.-]*/)) {
    stream.next();
    return 'punctuation';
  }
  if (state.section === 'rules' && isFirst && (stream.start === 0 || stream.match(/^\s*:/, false))) return 'heading';
  if (/^[A-Z][A-Z\d_]*$/.test(stream.current())) return 'labelName';
  return state.section === 'rules' ? 'className' : null;
}

function directive(stream: StringStream, state: State): boolean {
  if (stream.match('%{')) startCode(state, '%}');
  else if (stream.match('%%')) state.section = NEXT_SECTION[state.section] ?? state.section;
  else if (stream.match(/^%lex\b(?!-)/)) state.section = 'lexerDefinitions';
  else return Boolean(stream.match(/^%[a-z][\w-]*/));
  return true;
}

function token(stream: StringStream, state: State): Style {
  if (stream.sol() && state.codeEnd === 'line' && state.depth <= 0) state.codeEnd = undefined;
  if (state.literalEnd) return literal(stream, state, state.literalEnd);
  if (stream.eatSpace()) return null;
  if (stream.match('/*')) return literal(stream, state, '*/');
  if (stream.match(/^\/\/.*/)) return 'comment';
  if (state.section.startsWith('lexer') && stream.match(/^\/lex\b/)) {
    Object.assign(state, { section: 'declarations', codeEnd: undefined });
    return 'processingInstruction';
  }
  if (state.codeEnd === '%}' && stream.match('%}')) {
    state.codeEnd = undefined;
    return 'processingInstruction';
  }
  if (state.codeEnd || /epilogue$/i.test(state.section)) return code(stream, state);
  if (directive(stream, state)) return 'processingInstruction';
  if (state.section === 'lexerRules') return lexerRule(stream, state);
  return state.section === 'lexerDefinitions' ? lexerDefinition(stream) : grammar(stream, state);
}

function startingIn(section: Section): StreamLanguage<State> {
  return StreamLanguage.define<State>({
    startState: () => ({ section, depth: 0, isAfterOperand: false, isAfterPattern: false }),
    token,
    languageData: { commentTokens: { block: { open: '/*', close: '*/' } } },
  });
}

export const grammarLanguage = startingIn('declarations');
export const lexerLanguage = startingIn('lexerDefinitions');
