import type { Analysis } from '../../language/analyze-policy.ts';
import { writeDuration } from '../../language/duration.ts';
import { writeExpression } from '../../language/expression.ts';
import {
  getRole,
  getStatement,
  type Party,
  type Policy,
  type Range,
  type RoleId,
  spellParty,
} from '../../language/policy.ts';
import { listWrittenClauses, writeClauses } from '../../net/describe-node.ts';
import type { Place, Transition } from '../../net/net.ts';
import { cardId, type Drawing } from './layout/drawing.ts';

/** What was clicked, or what the editor's cursor is in. */
export interface Subject {
  readonly role: RoleId;
  readonly statement?: number;
  readonly place?: Place;
  readonly transition?: Transition;
}

/** The role, place or transition that is drawn under this id. */
export function findSubject(policy: Policy, { cards }: Drawing, id: string): Subject | undefined {
  for (const { role, figures } of cards) {
    if (cardId(getRole(policy, role).path) === id) return { role };
    const figure = figures.find((each) => each.id === id);
    if (figure && 'place' in figure) return { role, statement: figure.place.statement, place: figure.place };
    if (figure) return { role, statement: figure.transition.statement, transition: figure.transition };
  }
  return undefined;
}

/** The subject's statement. A role, and a place that its statements share, have the one that defines it. */
export function locateSubject(policy: Policy, { role, statement }: Subject): Range {
  return (statement === undefined ? getRole(policy, role) : getStatement(policy, statement)).range;
}

/** The same statement as a policy would write it. A live case has no text to quote. */
export function spellSubject(policy: Policy, subject: Subject): string {
  const role = getRole(policy, subject.role);
  const { from } = locateSubject(policy, subject);
  const statement = policy.statements.find((each) => each.range.from === from);
  if (!statement) return `${role.path} is case-creator`;
  const spell = (party: Party): string => spellParty(policy, party);
  const { requester, verb, endorsement, within } = statement;
  return [
    `${spell(requester)} ${verb}s ${role.path}`,
    writeClauses(listWrittenClauses(statement), spell),
    endorsement && `endorsed-by ${writeExpression(endorsement, spell)}`,
    within && `within ${writeDuration(within)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What the statement at this offset of the text is about. */
export function findSubjectAt({ policy, syntax, mentions }: Analysis, offset: number): Subject | undefined {
  const covers = ({ from, to }: Range): boolean => from <= offset && offset <= to;
  const statement = policy?.statements.findLast(({ range }) => covers(range));
  if (statement) return { role: statement.role, statement: statement.index };
  const about = syntax.statements.findLast(covers)?.subject;
  const role = about?.kind === 'role' ? mentions.get(about)?.role : undefined;
  return role && { role: role.id };
}
