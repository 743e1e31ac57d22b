import { findEnclosing, type Node } from './parse-policy.ts';

/** What may follow a token. Error messages and completion both say it. */
export interface Expectation {
  readonly name?: 'role' | 'scope' | 'task';
  /** Keywords, in their standard spelling. */
  readonly words: readonly string[];
  /** The sign that ends this part of the statement, if it may end here. */
  readonly sign?: ';' | ',' | ')';
}

const END: Expectation = { words: [], sign: ';' };
const ROLE: Expectation = { name: 'role', words: [] };
const PARTY: Expectation = { name: 'role', words: ['self'] };

/** `before` is the statement's last token so far, or nothing at the start of a statement. */
export function expectNext(before: Node | undefined): Expectation {
  if (!before) return { name: 'role', words: ['Under', 'self'] };
  const parent = before.parent?.type;
  switch (before.type) {
    case 'Under':
      return { name: 'scope', words: [] };
    case 'Dot':
      return { name: parent === 'Scope' ? 'scope' : 'role', words: [] };
    case 'Comma':
      return parent === 'Endorsement' ? { words: ['endorsed-by'] } : PARTY;
    case 'Is':
      return { words: ['case-creator', 'multi-instance'] };
    case 'CaseCreator':
      return before.parent?.children[0] === before ? ROLE : END;
    case 'MultiInstance':
      return END;
    case 'Performs':
      return { name: 'task', words: [] };
    case 'Not':
      return { words: ['in'] };
    case 'Nominates':
    case 'Releases':
      return before.parent?.children[0]?.type === 'Self' ? ROLE : PARTY;
    case 'In':
    case 'EndorsedBy':
    case 'And':
    case 'Or':
    case 'OpenParen':
      return findEnclosing(before, 'Constraint') ? ROLE : PARTY;
    default:
      return parent === 'Words' ? { words: [], sign: ',' } : expectAfterOperand(before);
  }
}

function expectAfterOperand(last: Node): Expectation {
  const operand = last.parent?.type === 'Role' || last.type === 'CloseParen' ? last.parent : last;
  const holder = operand?.parent;
  if (findEnclosing(holder, 'Group')) return { words: ['and', 'or'], sign: ')' };
  if (findEnclosing(holder, 'Constraint') || findEnclosing(holder, 'Endorsement')) {
    return { words: ['and', 'or', 'endorsed-by'], sign: ';' };
  }
  if (holder?.children[0] === operand) {
    return { words: last.type === 'Self' ? ['nominates', 'releases'] : ['nominates', 'releases', 'performs', 'is'] };
  }
  return holder?.type === 'Request' ? { words: ['in', 'not in', 'endorsed-by'], sign: ';' } : END;
}
