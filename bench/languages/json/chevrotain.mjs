import { chevrotainParser } from '../../chevrotain.mjs';

const PATTERNS = {
  text: /"(?:[^"\\]|\\.)*"/,
  numeral: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/,
  ...{ yes: 'true', no: 'false', nothing: 'null', colon: ':', comma: ',' },
  ...{ openList: '[', closeList: ']', openObject: '{', closeObject: '}' },
};

const decode = (text) => (text.includes('\\') ? JSON.parse(text) : text.slice(1, -1));

export const parse = chevrotainParser(PATTERNS, 'onlyOffset', ($, t) => {
  const constant = (token, value) => ({ ALT: () => $.CONSUME(token) && value });
  // Made once, as Chevrotain's guide to performance advises.
  const choices = [
    { ALT: () => decode($.CONSUME(t.text).image) },
    { ALT: () => +$.CONSUME(t.numeral).image },
    { ALT: () => $.SUBRULE($.object) },
    { ALT: () => $.SUBRULE($.list) },
    ...[constant(t.yes, true), constant(t.no, false), constant(t.nothing, null)],
  ];
  $.RULE('document', () => $.OR(choices));
  $.RULE('object', () => {
    const fields = {};
    const field = () => {
      const name = decode($.CONSUME(t.text).image);
      $.CONSUME(t.colon);
      fields[name] = $.SUBRULE($.document);
    };
    $.CONSUME(t.openObject);
    $.MANY_SEP({ SEP: t.comma, DEF: field });
    $.CONSUME(t.closeObject);
    return fields;
  });
  $.RULE('list', () => {
    const elements = [];
    $.CONSUME(t.openList);
    $.MANY_SEP({ SEP: t.comma, DEF: () => elements.push($.SUBRULE($.document)) });
    $.CONSUME(t.closeList);
    return elements;
  });
});
