import { listParties } from '../../src/language/expression.ts';
import { getStatement, type Policy, SELF } from '../../src/language/policy.ts';
import { readPolicy } from '../../src/language/read-policy.ts';
import { applyOperation, findPendingStatement } from '../../src/lifecycle/apply-operation.ts';
import { type CaseState, listHolders, stateOf } from '../../src/lifecycle/case-state.ts';
import { listOperations } from '../../src/lifecycle/list-operations.ts';
import { isRequest, type Operation } from '../../src/lifecycle/operation.ts';
import { listExpired } from '../../src/lifecycle/pass-time.ts';
import { type Random, seedRandom } from '../../src/verifier/testing/seeded-random.ts';
import { deployPolicy } from './deploy-text.ts';
import { joinPolicies } from './join-policies.ts';
import type { Tally } from './run-random-policy.ts';
import { type Simulation, startSimulation } from './simulation.ts';
import type { TestChain } from './test-chain.ts';

/** The random policies in one contract. More would not always fit. */
export const EXTENDED_PARTS = 5;

const ACTORS = ['ann', 'bob', 'cy', 'di'];
const OPS: readonly Operation['op'][] = ['nominate', 'release', 'replace', 'accept', 'reject', 'withdraw'];
const OPERATIONS_IN_A_CASE = 200;

/** Runs at least `count` operations on a seed's random policies in the whole language. It throws at the first difference. */
export async function runRandomExtensions(chain: TestChain, seed: number, count: number, tally: Tally): Promise<void> {
  const random = seedRandom(seed);
  const { policy, parts } = joinPolicies(
    Array.from({ length: EXTENDED_PARTS }, () => makePolicy(random)),
    2,
  );
  const deployed = await deployPolicy(chain, policy);
  for (let done = 0; done < count; ) {
    const simulation = await startSimulation(deployed);
    for (const { roles } of parts) done += playCase(random, policy, roles, simulation, tally);
    await simulation.run();
  }
}

/** Plays one case on these roles, and counts its operations. */
function playCase(
  random: Random,
  whole: Policy,
  roles: readonly number[],
  simulation: Simulation,
  tally: Tally,
): number {
  const note = (name: string, count = 1): void => {
    if (count > 0) tally[name] = (tally[name] ?? 0) + count;
  };
  const simulated = simulation.openCase(random.pick(ACTORS));
  let done = 0;
  while (done < OPERATIONS_IN_A_CASE) {
    const before = simulated.state();
    if (random.chance(0.06)) {
      const seconds = chooseWait(random, before);
      note('expiry', listExpired(before, (before.time ?? 0) + seconds).length);
      simulation.wait(seconds);
      simulated.checkState();
      continue;
    }
    const isPacket = random.chance(0.3);
    const { operations, changes } = chooseOperations(random, whole, before, roles, isPacket ? random.between(1, 5) : 1);
    const stale = random.chance(0.06) ? random.between(0, operations.length - 1) : undefined;
    const outcome = isPacket
      ? simulated.submit(operations, stale)
      : simulated.send(operations[0] as Operation, stale === 0);
    // Of a refused packet only the step at fault is counted, since the others leave nothing to compare.
    const counted = outcome === 'allowed' ? changes : [`refused: ${outcome}`];
    const count = outcome === 'allowed' ? operations.length : 1;
    for (const name of counted) note(name);
    note(isPacket ? 'in packets' : 'direct', count);
    done += count;
    if (random.chance(0.05)) simulated.checkState();
    if (random.chance(0.02)) simulated.checkAccount(random.pick(ACTORS), roles);
  }
  simulated.checkState();
  return done;
}

/** Most often to the second of a deadline, or to the one before it. */
function chooseWait(random: Random, { bindings, time = 0 }: CaseState): number {
  const deadlines = bindings.flatMap(({ request }) => request?.deadline ?? []);
  if (deadlines.length === 0 || random.chance(0.2)) return random.between(1, 200_000);
  return Math.max(1, Math.min(...deadlines) - time - random.between(0, 1));
}

/** Operations in a row, of which only the last may be a near miss, and what the allowed ones change. */
function chooseOperations(
  random: Random,
  policy: Policy,
  start: CaseState,
  roles: readonly number[],
  length: number,
): { operations: Operation[]; changes: string[] } {
  const operations: Operation[] = [];
  const changes: string[] = [];
  for (let state = start; operations.length < length; ) {
    const operation = chooseOperation(random, policy, state, roles, 0.35 / length);
    operations.push(operation);
    const outcome = applyOperation(policy, state, operation);
    if (!outcome.allowed) break;
    const { op, role, actor } = operation;
    const verb = findPendingStatement(policy, state, operation)?.verb;
    const isHeldUp = state.bindings.some(
      (each) => each.role === role && each.state === 'releasing' && (op === 'replace' || each.actor === actor),
    );
    if (isRequest(operation) && isHeldUp) changes.push('gave way');
    changes.push(`${isRequest(operation) ? op : `${op} (${verb})`}: ${stateOf(outcome.state, role, actor)}`);
    state = outcome.state;
  }
  return { operations, changes };
}

function chooseOperation(
  random: Random,
  policy: Policy,
  state: CaseState,
  roles: readonly number[],
  miss: number,
): Operation {
  const statements = policy.statements.filter(({ role }) => roles.includes(role));
  const pending = state.bindings.filter(({ request }) => request);
  const actor = random.pick(ACTORS);
  const asHolder = (near: Omit<Operation, 'by'>): Operation => {
    const holders = near.as === SELF ? [near.actor] : listHolders(state, near.as);
    return { ...near, by: random.pick(holders.length > 0 && random.chance(0.9) ? holders : ACTORS) };
  };
  if (!random.chance(miss)) {
    const allowed = listOperations(policy, state, [actor, random.pick(ACTORS)]).filter(({ role }) =>
      roles.includes(role),
    );
    const op = random.pick(['accept', 'accept', 'accept', 'nominate', 'nominate', ...OPS]);
    const pool = allowed.some((each) => each.op === op) ? allowed.filter((each) => each.op === op) : allowed;
    if (pool.length > 0) return random.pick(pool);
  }
  if (pending.length > 0 && random.chance(0.5)) {
    // A vote or a withdrawal by someone who may have no say, or have had it.
    const { role, actor: about, request } = random.pick(pending);
    const { requester, endorsement } = getStatement(policy, request?.statement ?? 0);
    const as = random.pick([requester, requester, ...listParties(endorsement), random.pick(roles)]);
    return asHolder({ op: random.pick(['accept', 'reject', 'withdraw', 'withdraw'] as const), as, role, actor: about });
  }
  if (random.chance(0.6)) {
    // The right requester, for an actor whom the role's state or the constraint may rule out.
    const { verb: op, requester: as, role } = random.pick(statements);
    return asHolder({ op, as, role, actor });
  }
  return asHolder({ op: random.pick(OPS), as: random.pick([SELF, ...roles]), role: random.pick(roles), actor });
}

/** A small policy that is dense in the rules that interface 2 adds. Drafts are made until one has no error. */
function makePolicy(random: Random): Policy {
  const roles = Array.from({ length: random.between(3, 4) }, (_, i) => `R${i}`);
  const multi = roles.filter(() => random.chance(0.4));
  const role = (): string => random.pick(roles);
  const writeExpression = (atom: () => string): string =>
    random
      .pick(['x', 'x', 'x and x', 'x or x', 'x and (x or x)', '2 of (x, x, x)', '2 of (x, x and x, x)'])
      .replaceAll('x', atom);
  const endorser = (): string => {
    if (multi.length > 0 && random.chance(0.3)) return `${random.between(1, 3)} of ${random.pick(multi)}`;
    return random.chance(0.25) ? 'self' : role();
  };
  const writeRequest = (requester: string, verb: string, about: string): string => {
    const clauses = [0.25, 0.1]
      .filter((odds) => random.chance(odds))
      .map(() => `${random.pick(['in', 'not in'])} ${writeExpression(role)}`);
    const endorsement = random.chance(0.7) ? `endorsed-by ${writeExpression(endorser)}` : '';
    const mustExpire = verb === 'replaces' || /of R/.test(endorsement);
    const within = endorsement && (mustExpire || random.chance(0.75)) ? `within ${random.between(1, 48)} hours` : '';
    return `${requester} ${verb} ${about} ${clauses.join(' and ')} ${endorsement} ${within}`;
  };
  const statements = roles.flatMap((each, i) => [
    i === 0 ? `${each} is case-creator` : `R0 nominates ${each}`,
    ...(random.chance(0.7) ? [writeRequest(random.chance(0.3) ? 'self' : role(), 'nominates', each)] : []),
    ...(random.chance(0.5) ? [writeRequest('self', 'releases', each)] : []),
    ...(random.chance(0.6) ? [writeRequest(role(), 'releases', each)] : []),
    ...(multi.includes(each) ? [`${each} is multi-instance`] : []),
    ...[each, role()]
      .filter(() => !multi.includes(each) && random.chance(0.5))
      .map((by) => writeRequest(by, 'replaces', each)),
  ]);
  // Without a way back into the creator's role, most cases would soon stand still.
  statements.push('self nominates R0', `${role()} or ${role()} performs T`);
  if (random.chance(0.3)) statements.push(`${role()}, ${role()} are separate`);
  return readPolicy(statements.join(';\n')).policy ?? makePolicy(random);
}
