import { foldExpression } from '../language/expression.ts';
import {
  type Expression,
  getRole,
  listClauses,
  type Party,
  type Policy,
  type RoleId,
  SELF,
  type Statement,
  spellParty,
  type Verb,
} from '../language/policy.ts';
import { countSeats } from '../lifecycle/case-state.ts';
import {
  type Arcs,
  type Choice,
  LANE_KINDS,
  type Net,
  type Place,
  RUNS_BACK,
  type Term,
  type Transition,
} from './net.ts';

/** A role's part of the net, as far as it is built. */
interface Part {
  readonly policy: Policy;
  readonly places: Place[];
  readonly families: Transition[];
  thresholds: number;
}

/** The places that a request takes from and reads, and those that its passing takes from and puts in. */
type Ends = Record<'takes' | 'reads' | 'passTakes' | 'passPuts', string[]>;

/** The name of a place that all of a role's statements share. */
export function nameRolePlace(policy: Policy, kind: 'u' | 'b' | 'idle', role: RoleId): string {
  return `${kind}_${getRole(policy, role).path}`;
}

/** The paper's Algorithm 1, grown to the whole language: see docs/net.md. */
export function buildNet(policy: Policy): Net {
  const about = policy.roles.map((): Statement[] => []);
  for (const statement of policy.statements) about[statement.role - 1]?.push(statement);
  const parts = policy.roles.map(({ id }) => buildRole(policy, id, about[id - 1] ?? []));
  return {
    policy,
    places: parts.flatMap((part) => part.places),
    families: parts.flatMap((part) => part.families),
    seats: countSeats(policy),
  };
}

function buildRole(policy: Policy, role: RoleId, statements: readonly Statement[]): Part {
  const part: Part = { policy, places: [], families: [], thresholds: 0 };
  const share = (kind: 'u' | 'b' | 'idle', use: Place['use']): string => {
    const name = nameRolePlace(policy, kind, role);
    part.places.push({ name, kind, use, role });
    return name;
  };
  const unbound = share('u', 'unbound');
  const bound = share('b', 'bound');
  const waits = statements.some(({ verb, endorsement }) => RUNS_BACK[verb] && endorsement);
  const idle = waits ? [share('idle', 'idle')] : [];
  const ends: Record<Verb, Ends> = {
    nominate: { takes: [unbound], reads: [], passTakes: [], passPuts: [bound] },
    release: { takes: idle, reads: [bound], passTakes: [bound], passPuts: [unbound] },
    replace: { takes: idle, reads: [bound], passTakes: [bound], passPuts: [bound] },
  };
  const counts: Record<Verb, number> = { nominate: 0, release: 0, replace: 0 };
  for (const { verb } of statements) counts[verb]++;
  for (const statement of statements) {
    const { verb, requester } = statement;
    const { path } = getRole(policy, role);
    addLane(part, statement, counts[verb] > 1 ? `${path}/${spellParty(policy, requester)}` : path, ends[verb]);
  }
  return part;
}

/** Adds a statement's nodes, whose names end in `subject`. */
function addLane(part: Part, statement: Statement, subject: string, ends: Ends): void {
  const { index, verb, role, requester, endorsement, within } = statement;
  const kinds = LANE_KINDS[verb];
  const node = (use: keyof typeof kinds): Pick<Transition, 'name' | 'kind' | 'role' | 'statement'> => ({
    name: `${kinds[use]}_${subject}`,
    kind: kinds[use],
    role,
    statement: index,
  });
  const addPlace = (use: 'pending' | 'open' | 'endorsed'): string => {
    part.places.push({ ...node(use), use });
    return node(use).name;
  };
  const add = (
    use: Exclude<Transition['use'], 'count'>,
    consumes: string[],
    produces: string[],
    more?: Partial<Arcs>,
  ): void => {
    part.families.push({ ...node(use), use, consumes, produces, reads: [], ...more });
  };
  const addRequest = (consumes: string[], produces: string[], own: string[]): void => {
    const needed = requester === SELF ? own : [nameRolePlace(part.policy, 'b', requester), ...own];
    const reads = [...new Set(needed)].filter((name) => !consumes.includes(name));
    // `not in` is about which actor a token is, which the net does not know.
    const operands = listClauses(statement).flatMap(({ negated, expression }) => (negated ? [] : expression));
    const admits: Expression | undefined = operands.length > 1 ? { kind: 'and', operands } : operands[0];
    add('request', consumes, produces, { reads, ...(admits && addChoice(part, statement, admits)) });
  };

  if (RUNS_BACK[verb] && !endorsement) {
    addRequest(ends.passTakes, ends.passPuts, ends.takes);
    return;
  }
  const pending = addPlace('pending');
  const open = endorsement ? [addPlace('open')] : [];
  const endorsed = endorsement ? [addPlace('endorsed')] : [];
  addRequest(ends.takes, [pending, ...open], ends.reads);
  const votes = endorsement && addChoice(part, statement, endorsement, open[0]);
  if (votes) add('vote', open, endorsed, votes);
  // A nomination's token goes on to `b`. The others only borrowed `idle`.
  add('settle', [pending, ...endorsed, ...ends.passTakes], [...ends.passPuts, ...(RUNS_BACK[verb] ? ends.takes : [])]);
  if (within !== undefined) add('expire', [pending, ...open], ends.takes, { resets: votes?.resets });
}

/**
 * Turns an expression into a choice, and adds the nodes of its thresholds: each operand has one token, which it can
 * move to the threshold's place once it is true. `open` is the place in which a request waits for these votes.
 */
function addChoice(
  part: Part,
  { index: statement, role }: Statement,
  expression: Expression,
  open?: string,
): Pick<Arcs, 'choice' | 'resets'> {
  const { policy, places, families } = part;
  const { path } = getRole(policy, role);
  const resets = new Map<string, number>();
  const common = { role, statement, countsVotes: open !== undefined };
  // One object for each name, so that a set can hold it once.
  const terms = new Map<string, Term>();
  const leaf = (party: Party, weight: number, name: string, expression: Expression): Term => {
    const place = party === SELF ? undefined : nameRolePlace(policy, 'b', party);
    const term = terms.get(name) ?? { kind: 'term', expression, party, place, weight, rank: party, name };
    terms.set(name, term);
    return term;
  };
  const unwrap = (operands: readonly Choice[]): Expression[] => operands.map((operand) => operand.expression);

  const choice = foldExpression<Choice>(expression, {
    party: (party) => leaf(party, 1, spellParty(policy, party), { kind: 'party', party }),
    quorum: (count, party) =>
      leaf(party, count, `${count} of ${spellParty(policy, party)}`, {
        kind: 'quorum',
        count,
        operands: [{ kind: 'party', party }],
      }),
    and: (operands) => ({ kind: 'and', operands, expression: { kind: 'and', operands: unwrap(operands) } }),
    or: (operands) => ({ kind: 'or', operands, expression: { kind: 'or', operands: unwrap(operands) } }),
    threshold(count, operands): Term {
      const number = ++part.thresholds;
      const place = `of_${path}#${number}`;
      const whole: Expression = { kind: 'threshold', count, operands: unwrap(operands) };
      places.push({
        ...common,
        name: place,
        kind: 'of',
        use: 'threshold',
        expression: whole,
        operands: whole.operands,
      });
      resets.set(place, 0);
      for (const [index, operand] of operands.entries()) {
        const subject = `${path}#${number}.${index + 1}`;
        const ask = `ask_${subject}`;
        places.push({ ...common, name: ask, kind: 'ask', use: 'operand', expression: operand.expression });
        resets.set(ask, 1);
        const arcs = { consumes: [ask], produces: [place], reads: open === undefined ? [] : [open], choice: operand };
        families.push({ ...common, name: `cnt_${subject}`, kind: 'cnt', use: 'count', threshold: whole, ...arcs });
      }
      return {
        kind: 'term',
        expression: whole,
        place,
        weight: count,
        rank: policy.roles.length + number,
        name: `#${number}`,
      };
    },
  });
  return resets.size > 0 ? { choice, resets } : { choice };
}
