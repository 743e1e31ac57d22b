import { UNITS } from './duration.ts';
import { findEnclosing, type Node } from './syntax.ts';

/** What may follow a token. Error messages and completion both say it. */
export interface Expectation {
  readonly name?: 'role' | 'scope' | 'task';
  /** Whether a number with its unit of time is due. */
  readonly duration?: boolean;
  /** Keywords, alone or in their fixed phrases, in their standard spelling. */
  readonly words: readonly string[];
  /** The sign that ends this part of the statement, if it may end here. */
  readonly sign?: ';' | ',' | ')';
}

const END: Expectation = { words: [], sign: ';' };
const ROLE: Expectation = { name: 'role', words: [] };
const PARTY: Expectation = { name: 'role', words: ['self'] };
const DURATION: Expectation = { duration: true, words: [] };
const REQUEST_VERBS = ['nominates', 'releases', 'replaces'];

/** For the tokens that are followed alike wherever they stand. */
const AFTER: Readonly<Record<string, Expectation>> = {
  Under: { name: 'scope', words: [] },
  Is: { words: ['case-creator', 'multi-instance', 'optional'] },
  MultiInstance: END,
  Optional: END,
  Replaces: ROLE,
  Performs: { name: 'task', words: [] },
  Not: { words: ['in'] },
  AndClause: { name: 'role', words: ['in', 'not in'] },
  Of: ROLE,
  Are: { words: ['separate'] },
  Separate: END,
  Assert: ROLE,
  Always: { words: ['in'] },
  Never: { words: ['in'] },
  Requests: { words: ['expire after'] },
  Expire: { words: ['after'] },
  After: DURATION,
  Within: DURATION,
  Unit: END,
};

/** `before` is the statement's last token so far, or nothing at the start of a statement. */
export function expectNext(before: Node | undefined): Expectation {
  if (!before) return { name: 'role', words: ['Under', 'self', 'assert', 'requests expire after'] };
  const { type, parent } = before;
  switch (type) {
    case 'Dot':
      return { name: parent?.type === 'Scope' ? 'scope' : 'role', words: [] };
    case 'Comma':
      if (parent?.type === 'Statement') return { name: 'role', words: ['self', 'assert'] };
      if (parent?.type !== 'Endorsement' && parent?.type !== 'Deadline') return expectOperand(before);
      return { words: ['endorsed-by', ...(followsEndorsement(parent) ? ['within'] : [])] };
    case 'CaseCreator':
      return parent?.children[0] === before ? ROLE : END;
    case 'Nominates':
    case 'Releases':
      return parent?.children[0]?.type === 'Self' ? ROLE : PARTY;
    case 'Integer':
      return { words: parent?.type === 'Duration' ? Object.keys(UNITS).map((unit) => `${unit}s`) : ['of'] };
    case 'And':
      return findEnclosing(before, 'Constraint') && !isInParentheses(before)
        ? { name: 'role', words: ['in', 'not in'] }
        : expectOperand(before);
    case 'In':
    case 'EndorsedBy':
    case 'Or':
    case 'OpenParen':
      return expectOperand(before);
    default:
      return AFTER[type] ?? (parent?.type === 'Words' ? { words: [], sign: ',' } : expectAfterOperand(before));
  }
}

export function followsEndorsement(part: Node): boolean {
  return part.parent?.children.some(({ type, from }) => type === 'Endorsement' && from < part.from) ?? false;
}

export function isInParentheses(node: Node | undefined): boolean {
  return Boolean(findEnclosing(node, 'Group') ?? findEnclosing(node, 'Threshold'));
}

function expectOperand(before: Node): Expectation {
  return findEnclosing(before, 'Endorsement') ? PARTY : ROLE;
}

function expectAfterOperand(last: Node): Expectation {
  const operand = last.parent?.type === 'Role' || last.type === 'CloseParen' ? last.parent : last;
  const holder = operand?.parent;
  if (isInParentheses(holder)) return { words: ['and', 'or'], sign: ')' };
  if (findEnclosing(holder, 'Constraint')) return { words: ['and', 'or', 'endorsed-by'], sign: ';' };
  if (findEnclosing(holder, 'Endorsement')) return { words: ['and', 'or', 'endorsed-by', 'within'], sign: ';' };
  const assertion = findEnclosing(holder, 'Assertion');
  if (assertion) {
    return assertion.children[1] === operand
      ? { words: ['always in', 'never in'] }
      : { words: ['and', 'or'], sign: ';' };
  }
  if (holder?.children[0] === operand) {
    return { words: last.type === 'Self' ? REQUEST_VERBS : [...REQUEST_VERBS, 'performs', 'is'] };
  }
  if (holder?.type === 'Separation') return { words: ['are separate'] };
  if (holder?.type === 'Task' && operand?.type === 'Role') return { words: ['or', 'performs'] };
  return holder?.type === 'Request' ? { words: ['in', 'not in', 'endorsed-by'], sign: ';' } : END;
}
