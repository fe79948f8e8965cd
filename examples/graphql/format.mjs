// Formats a GraphQL document from its syntax tree. It changes only white space and commas, so comments stay.

// What comes between two tokens. Where several are asked for, the greatest wins.
const [NOTHING, SPACE, LINE, BLANK_LINE] = [0, 1, 2, 3];

const OPENING = new Set(['{', '(', '[']);
const CLOSING = new Set(['}', ')', ']']);
const NO_SPACE_AFTER = new Set(['(', '[', '$', '@']);
const NO_SPACE_BEFORE = new Set(['(', ')', ']', ':', '!']);
/** The rules whose braces always hold one item on each line. */
const BLOCKS = new Set(['SelectionSet', 'Body', 'TypeSystemDefinition']);

class Printer {
  text = '';
  depth = 0;
  pending = NOTHING;
  /** The type of the last leaf, and how many line breaks the source has had since. */
  previous = undefined;
  breaks = 0;

  ask(separator) {
    this.pending = Math.max(this.pending, separator);
  }

  write({ type, text }) {
    const isAtEdge = OPENING.has(this.previous) || CLOSING.has(type);
    if (this.pending === LINE && this.breaks > 1 && !isAtEdge) this.pending = BLANK_LINE;
    const indentation = '  '.repeat(this.depth);
    if (this.text) this.text += ['', ' ', `\n${indentation}`, `\n\n${indentation}`][this.pending];
    this.text += text;
    Object.assign(this, { pending: NOTHING, previous: type, breaks: 0 });
  }

  token(token) {
    const isSpread = this.previous === '...' && token.parent.parent.type === 'FragmentName';
    const closesNothing = this.previous === '{' && token.type === '}';
    const isJoined = isSpread || closesNothing || NO_SPACE_AFTER.has(this.previous) || NO_SPACE_BEFORE.has(token.type);
    this.ask(isJoined ? NOTHING : SPACE);
    this.write(token);
  }

  /** A comment stays at the end of its line, or on a line of its own. */
  comment(comment) {
    if (this.text && this.breaks === 0) {
      this.text += ` ${comment.text}`;
    } else {
      this.ask(LINE);
      this.write(comment);
    }
    this.ask(LINE);
  }
}

function hasCommentOrDescription(node) {
  let found = false;
  node.walk(({ type }) => {
    found ||= type === '$comment' || type === 'Description';
    return !found;
  });
  return found;
}

function printRule(rule, printer) {
  let place = 'outside';
  const isBroken = () => BLOCKS.has(rule.type) || hasCommentOrDescription(rule);
  let separator = NOTHING;
  for (const child of rule.children) {
    if (child.type === '$space') {
      printer.breaks = child.text.split(/\r\n?|\n/).length - 1;
    } else if (child.type === '$comment') {
      printer.comment(child);
    } else if (child.isRule) {
      if (place === 'after an item' && separator === NOTHING) printer.text += ',';
      printRule(child, printer);
      if (place !== 'outside') place = 'after an item';
      printer.ask(rule.type === 'Document' ? BLANK_LINE : child.type === 'Description' ? LINE : separator);
    } else if (OPENING.has(child.type)) {
      printer.token(child);
      [place, separator] = ['before the items', isBroken() ? LINE : NOTHING];
      printer.depth++;
      printer.ask(separator);
    } else {
      if (CLOSING.has(child.type)) printer.depth--;
      printer.token(child);
    }
  }
}

/** Takes the tree of a document without errors. */
export function format(tree) {
  const printer = new Printer();
  printRule(tree, printer);
  return `${printer.text}\n`;
}
