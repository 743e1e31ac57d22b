import { listParties } from '../../../language/expression.ts';
import { getRole, type Policy, type RoleId, SELF } from '../../../language/policy.ts';
import { listFacts } from '../list-facts.ts';
import { type Card, cardId, type Note, type Port, type Relation } from './drawing.ts';
import { fitText } from './fit-text.ts';

export const NOTE_TEXT = 12;
const SUMMARY_WIDTH = 280;
const COLLAPSED = { width: 150, height: 30 } as const;
const MOST_FACTS = 16;

/** A role in the overview: what the policy says about it, with an arrow to each line from the roles that it names. */
export function drawSummaryCard(policy: Policy, role: RoleId): Card {
  const id = cardId(getRole(policy, role).path);
  const facts = listFacts(policy, role);
  const notes: Note[] = [];
  const ports: Port[] = [];
  let top = 28;
  for (const { text, minor, statement, relation, sources } of facts.slice(0, MOST_FACTS)) {
    const height = Math.min(46, Math.max(19, sources.length * 9 + 6));
    const x = minor ? 36 : 25;
    const y = top + height / 2;
    const pitch = Math.min(9, 40 / sources.length);
    notes.push({ text: fitText(text, NOTE_TEXT, SUMMARY_WIDTH - x - 8), x, y, statement, minor });
    for (const [index, source] of sources.entries()) {
      const offset = (index - (sources.length - 1) / 2) * pitch;
      ports.push({ source, to: id, x: 0, y: y + offset, entry: 'side', read: false, relation, statement });
    }
    top += height;
  }
  if (facts.length > MOST_FACTS) {
    notes.push({ text: `${facts.length - MOST_FACTS} more in the Text view`, x: 25, y: top + 10, minor: true });
    top += 20;
  }
  const size = { width: SUMMARY_WIDTH, height: top + 8 };
  return { role, form: 'summary', ...size, figures: [], arcs: [], notes, ports, exit: { id, x: SUMMARY_WIDTH, y: 15 } };
}

/** A role as its name alone, with one arrow from each role that has a say in it. */
export function drawCollapsedCard(policy: Policy, role: RoleId, inNet: boolean): Card {
  const id = cardId(getRole(policy, role).path);
  const relations = new Map<RoleId, Relation | undefined>();
  const statements = policy.statements.filter((each) => each.role === role);
  for (const { constraint, endorsement } of statements) {
    if (inNet && constraint?.negated === false) {
      for (const party of listParties(constraint.expression)) relations.set(party, undefined);
    }
    for (const party of listParties(endorsement)) relations.set(party, 'endorses');
  }
  for (const { verb, requester } of statements) {
    if (relations.get(requester) !== 'nominates')
      relations.set(requester, verb === 'nominate' ? 'nominates' : 'releases');
  }
  relations.delete(SELF);
  relations.delete(role);
  const pitch = Math.min(14, (COLLAPSED.width - 30) / relations.size);
  const ports = [...relations].map(
    ([source, relation], index): Port => ({
      source,
      to: id,
      x: COLLAPSED.width / 2 + (index - (relations.size - 1) / 2) * pitch,
      y: COLLAPSED.height,
      entry: 'below',
      read: false,
      relation: inNet ? undefined : relation,
    }),
  );
  const exit = { id, x: COLLAPSED.width, y: COLLAPSED.height / 2 };
  return { role, form: 'collapsed', ...COLLAPSED, figures: [], arcs: [], notes: [], ports, exit };
}
