import { listParties } from '../../../language/expression.ts';
import { getRole, listClauses, type Policy, type RoleId, SELF } from '../../../language/policy.ts';
import { listFacts, RELATIONS } from '../list-facts.ts';
import { type Card, cardId, type Note, type Port, type Relation } from './drawing.ts';
import { measureText } from './fit-text.ts';
import { TITLE, writeNotes, writeTitle } from './write-notes.ts';

const NOTE_TEXT = 12;
const SUMMARY_WIDTH = 280;
const MOST_FACTS = 32;
/** `beside` is the room for the dot before the name and the word after it. */
const COLLAPSED = { narrowest: 150, widest: 270, step: 30, beside: 76 } as const;

/** A role in the overview: what the policy says about it, with an arrow to each line from the roles that it names. */
export function drawSummaryCard(policy: Policy, role: RoleId): Card {
  const { name, path } = getRole(policy, role);
  const id = cardId(path);
  const facts = listFacts(policy, role);
  const { title, height: titleHeight } = writeTitle(name, SUMMARY_WIDTH - 110);
  const notes: Note[] = [];
  const ports: Port[] = [];
  let top = titleHeight - 2;
  const hidden = facts.splice(MOST_FACTS).length;
  if (hidden > 0) facts.push({ text: `${hidden} more in the Text view`, minor: true, sources: [] });
  for (const { relation, sources, ...fact } of facts) {
    const x = fact.minor ? 36 : 25;
    const written = writeNotes({ ...fact, x, y: 0, size: NOTE_TEXT }, SUMMARY_WIDTH - x - 8);
    const height = Math.max(written.height + 4, Math.min(46, sources.length * 9 + 6));
    notes.push(...written.notes.map((note) => ({ ...note, y: note.y + top + (height - written.height) / 2 })));
    const pitch = Math.min(9, (height - 6) / sources.length);
    for (const [index, source] of sources.entries()) {
      const y = top + height / 2 + (index - (sources.length - 1) / 2) * pitch;
      ports.push({ source, to: id, x: 0, y, entry: 'side', read: false, relation, statement: fact.statement });
    }
    top += height;
  }
  const size = { width: SUMMARY_WIDTH, height: top + 8 };
  const exit = { id, x: SUMMARY_WIDTH, y: TITLE.y };
  return { role, form: 'summary', ...size, title, figures: [], arcs: [], notes, ports, exit };
}

/** The width of all of a policy's collapsed cards. It grows in steps, so that most edits of a name move nothing. */
export function measureCollapsed({ roles }: Policy): number {
  const { narrowest, widest, step, beside } = COLLAPSED;
  const needed = Math.max(...roles.map(({ name }) => measureText(name, TITLE.size))) + beside;
  return Math.min(widest, Math.max(narrowest, Math.ceil(needed / step) * step));
}

/** A role as its name alone, with one arrow from each role that has a say in it. */
export function drawCollapsedCard(policy: Policy, role: RoleId, width: number, inNet: boolean): Card {
  const { name, path } = getRole(policy, role);
  const id = cardId(path);
  const relations = new Map<RoleId, Relation | undefined>();
  const statements = policy.statements.filter((each) => each.role === role);
  for (const statement of statements) {
    const clauses = listClauses(statement).filter(({ negated }) => inNet && !negated);
    for (const party of clauses.flatMap(({ expression }) => listParties(expression))) relations.set(party, undefined);
    for (const party of listParties(statement.endorsement)) relations.set(party, 'endorses');
  }
  for (const { verb, requester } of statements) {
    if (relations.get(requester) !== 'nominates') relations.set(requester, RELATIONS[verb]);
  }
  relations.delete(SELF);
  relations.delete(role);
  const { title, height } = writeTitle(name, width - COLLAPSED.beside);
  const pitch = Math.min(14, (width - 30) / relations.size);
  const ports = [...relations].map(
    ([source, relation], index): Port => ({
      source,
      to: id,
      x: width / 2 + (index - (relations.size - 1) / 2) * pitch,
      y: height,
      entry: 'below',
      read: false,
      relation: inNet ? undefined : relation,
    }),
  );
  const exit = { id, x: width, y: TITLE.y };
  return { role, form: 'collapsed', width, height, title, figures: [], arcs: [], notes: [], ports, exit };
}
