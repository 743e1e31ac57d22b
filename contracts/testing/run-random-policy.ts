import { type Policy, SELF } from '../../src/language/policy.ts';
import { type CaseState, listHolders, stateOf } from '../../src/lifecycle/case-state.ts';
import { listOperations } from '../../src/lifecycle/list-operations.ts';
import type { Operation } from '../../src/lifecycle/operation.ts';
import { randomStatements, SHAPES } from '../../src/verifier/testing/random-policy.ts';
import { type Random, seedRandom } from '../../src/verifier/testing/seeded-random.ts';
import { deployText } from './deploy-text.ts';
import { openTwinCase, type TwinCase } from './follow-model.ts';
import type { TestChain } from './test-chain.ts';

/** How often each thing happened: `accept: nominated → bound`, `refused: stale-request`. */
export type Tally = Record<string, number>;

/** Compiling takes longer than running, so each contract holds this many random policies side by side. */
export const PARTS = 10;

const ACTORS = ['ann', 'bob', 'cy', 'di'];
const LIVELY = { alternatives: 0.35, releases: 0.6, endorsements: 0.6, forward: 0.15 };

/** Runs `steps` operations on each random policy of a seed, in interleaved cases. It throws at the first difference. */
export async function runRandomPolicies(
  chain: TestChain,
  seed: number,
  steps: number,
  tally: Tally = {},
): Promise<Tally> {
  const random = seedRandom(seed);
  const deployed = await deployText(chain, writeParts(random, seed % 2 === 1));
  const { policy } = deployed;
  const cases: TwinCase[] = [];
  for (const creator of ['ann', 'ann', 'bob']) cases.push(await openTwinCase(deployed, creator));

  for (let part = 0; part < PARTS; part++) {
    const roles = policy.roles.filter(({ name }) => name.startsWith(`P${part}x`)).map(({ id }) => id);
    for (let step = 0; step < steps; step++) {
      const twin = random.pick([...cases, ...cases.slice(0, 1), ...cases.slice(0, 1)]);
      // What one case allows is a near miss in another.
      const source = random.chance(0.1) ? random.pick(cases) : twin;
      const operation = chooseOperation(random, policy, source.state(), roles);
      const before = twin.state();
      const outcome = await twin.perform(operation, random.chance(0.1));
      const { op, role, actor } = operation;
      const change = [before, twin.state()].map((state) => stateOf(state, role, actor)).join(' → ');
      const name = outcome === 'allowed' ? `${op}: ${change}` : `refused: ${outcome}`;
      tally[name] = (tally[name] ?? 0) + 1;
      await random.pick(cases.filter((other) => other !== twin)).checkState();
    }
    const twin = random.pick(cases);
    await twin.checkState(BigInt(random.between(1, policy.roles.length)));
    await twin.checkAccount(random.pick(ACTORS));
  }
  return tally;
}

/** With `full`, idle roles bring the count to 255. The statements are shuffled, so the live roles get any numbers. */
function writeParts(random: Random, full: boolean): string {
  const live: string[] = [];
  let count = 0;
  for (let part = 0; part < PARTS; part++) {
    const shape = { ...random.pick([SHAPES.ordinary, SHAPES.constrained, SHAPES.multiInstance]), ...LIVELY };
    const roles = Array.from({ length: random.between(...shape.roles) }, (_, i) => `P${part}x${i}`);
    live.push(randomStatements(random, shape, roles).join(';\n'));
    count += roles.length;
  }
  // The last part's roles come last, so that number 255 is in use.
  const last = live.splice(-1);
  const idle = Array.from(
    { length: full ? 255 - count : 0 },
    (_, i) => `Idle${(i + 1) % (255 - count)} nominates Idle${i}`,
  );
  const shuffled = [...live.flatMap((text) => text.split(';\n')), ...idle]
    .map((statement) => ({ statement, place: random.between(0, 2 ** 30) }))
    .sort((a, b) => a.place - b.place);
  return [...shuffled.map(({ statement }) => statement), ...last].join(';\n');
}

/** Mostly an allowed operation on `roles`, and otherwise a near miss. */
function chooseOperation(random: Random, policy: Policy, state: CaseState, roles: readonly number[]): Operation {
  const allowed = listOperations(policy, state, ACTORS).filter(({ role }) => roles.includes(role));
  const votes = allowed.filter(({ op }) => op === 'accept' || (op === 'reject' && random.chance(0.6)));
  const anyRole = (): number =>
    random.chance(0.9) ? random.pick(roles) : random.pick([0, 255, random.between(0, 255)]);
  const blind: Operation = {
    op: random.pick(['nominate', 'release', 'accept', 'reject'] as const),
    by: random.pick(ACTORS),
    as: anyRole(),
    role: anyRole(),
    actor: random.pick(ACTORS),
  };
  const pool = votes.length > 0 && random.chance(0.5) ? votes : allowed;
  const operation = pool.length > 0 ? random.pick(pool) : blind;
  if (pool.length > 0 && random.chance(0.6)) return operation;

  const asHolder = (near: Omit<Operation, 'by'>): Operation => ({
    ...near,
    by: near.as === SELF ? near.actor : (listHolders(state, near.as)[0] ?? blind.by),
  });
  const pending = state.bindings.filter(({ role, request }) => request && roles.includes(role));
  const statements = policy.statements.filter(({ role }) => roles.includes(role));
  if (pending.length > 0 && random.chance(0.35)) {
    // A true holder, whose role may be no endorser or have voted already.
    const { role, actor, request } = random.pick(pending);
    const voted = [...(request?.accepted ?? []), ...(request?.rejected ?? [])];
    const as = random.pick(voted.length > 0 ? voted : [SELF, ...roles]);
    return asHolder({ op: random.pick(['accept', 'reject'] as const), as, role, actor });
  }
  if (statements.length > 0 && random.chance(0.45)) {
    // The right requester, for an actor whom the role's state or the constraint may rule out.
    const { verb: op, requester: as, role } = random.pick(statements);
    return asHolder({ op, as, role, actor: blind.actor });
  }
  const field = random.pick(['op', 'by', 'as', 'role', 'actor'] as const);
  return { ...operation, [field]: blind[field] };
}
