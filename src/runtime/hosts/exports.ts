// All that the code written for a grammar may refer to. The emitter takes its names from here, so the compiler checks them.
export {
  endOffset,
  keepLocation,
  keepTokenLocation,
  locateRule,
  peekLocation,
  startOffset,
} from '../core/locations';
export { drive } from '../core/loop';
export { lengths } from '../core/table';
export {
  clearLookahead,
  countErrors,
  endRecovery,
  isRecovering,
  raiseError,
  reportInAction,
} from '../services/error-rules';
export { peekLocationFromBelow, startFromBelow } from '../services/inlined-locations';
export {
  flexBegin,
  flexEcho,
  flexInput,
  flexLess,
  flexMore,
  flexParameter,
  flexPopState,
  flexPushState,
  flexReject,
  flexScope,
  flexTerminate,
  flexTopState,
  flexUnion,
  flexUnput,
  withFlexScope,
} from './bison/flex';
export { bisonSlots, createBisonLexer, createBisonParser } from './bison/host';
export { stateStack, symbolStack } from './gho/errors';
export { ghoSlots, lastValueOf } from './gho/host';
export { createGhoLexer } from './gho/lexer';
export { createGhoParser } from './gho/parser';
export { createJisonLexer, createJisonParser, jisonSlots } from './jison/host';
export { createLeanModule } from './lean/host';
