import { expect, test } from 'vitest';
import { listParties, satisfies } from '../src/language/expression.ts';
import { findStatement } from '../src/language/policy.ts';
import { STATES } from '../src/solidity/abi.ts';
import { allOf, writeLadder } from '../src/solidity/testing/workloads.ts';
import { seedRandom } from '../src/verifier/testing/seeded-random.ts';
import { deployText } from './testing/deploy-text.ts';
import { openTwinCase, toBitmap } from './testing/follow-model.ts';
import { useTestChain } from './testing/use-test-chain.ts';

const random = seedRandom(5);

function nest(depth, operator = random.pick(['and', 'or'])) {
  const operand = () =>
    depth > 0 && random.chance(0.6)
      ? `(${nest(depth - 1, operator === 'or' ? 'and' : 'or')})`
      : `R${random.between(0, 11)}`;
  return [operand(), operand(), ...(depth < 2 && random.chance(0.4) ? [operand()] : [])].join(` ${operator} `);
}

// Deeply nested expressions, a role with many requesters, three rows of tasks, and more votes than one word holds.
const nested = Array.from({ length: 14 }, (_, i) => {
  const verb = i % 2 === 0 ? 'nominates' : 'releases';
  return `R${i >> 1} ${verb} Deep ${random.pick(['in', 'not in'])} ${nest(3)} endorsed-by ${nest(3)};`;
});
const chain = await useTestChain();
const deployed = await deployText(
  chain,
  `${writeLadder(70, (i) => `; R${i} performs T${i}`)}${nested.join('\n')}
  R0 nominates Wide endorsed-by self and ${allOf(1, 50)} or R60 and R70; R0 releases Wide endorsed-by ${allOf(1, 24).replaceAll('and', 'or')};`,
);
const { policy, read } = deployed;
const [deep, wide] = [72, 73];

test('canNominate and canRelease are true of exactly the statements', async () => {
  for (const role of [0, 1, 2, 71, deep, wide, 74, 255]) {
    for (const as of [0, 1, 2, 4, 7, 8, 255]) {
      expect([await read('canNominate', as, role), await read('canRelease', as, role)]).toEqual(
        ['nominate', 'release'].map((verb) => findStatement(policy, verb, as, role) !== undefined),
      );
    }
  }
  await expect(read('assertNConstraint', 9, deep, 0n)).rejects.toThrow('no-statement');
  expect(await read('assertNConstraint', 1, 2, 0n)).toBe(true);
});

test('nested constraints and endorsements mean what they say', async () => {
  const seen = new Set();
  for (const { verb, requester, constraint, endorsement } of policy.statements.filter(({ role }) => role === deep)) {
    const letter = verb === 'nominate' ? 'N' : 'R';
    const [pending, passed, failed] =
      verb === 'nominate' ? ['nominated', 'bound', 'unbound'] : ['releasing', 'unbound', 'bound'];
    for (let round = 0; round < 25; round++) {
      const density = random.pick([0.3, 0.5, 0.8]);
      const held = policy.roles.map(({ id }) => id).filter(() => random.chance(density));
      const admitted = satisfies(constraint.expression, (role) => held.includes(role)) !== constraint.negated;
      expect(await read(`assert${letter}Constraint`, requester, deep, toBitmap(held))).toBe(admitted);

      const voter = random.pick(listParties(endorsement));
      const accept = random.chance(0.5);
      const earlier = held.filter((role) => role !== voter);
      const voted = (role) => role === voter || earlier.includes(role);
      const settles = accept ? satisfies(endorsement, voted) : !satisfies(endorsement, (role) => !voted(role));
      const votes = accept ? [toBitmap(earlier), 0n] : [0n, toBitmap(earlier)];
      const state = STATES[await read(`assert${letter}Vote`, requester, deep, voter, ...votes, accept)];
      expect(state).toBe(settles ? (accept ? passed : failed) : pending);
      seen.add(`${verb} ${admitted}`).add(`${verb} ${state}`);
    }
  }
  expect(seen.size).toBe(10);
});

test('getRoleFromTask knows every task', async () => {
  for (let task = 0; task <= 72; task++) {
    expect(await read('getRoleFromTask', BigInt(task))).toBe(policy.tasks[task - 1]?.role ?? 0);
  }
});

test('votes that overflow the word are counted once, and cleared', async () => {
  const twin = await openTwinCase(deployed, 'ann');
  const act = (op, as, role = wide) => twin.perform({ op, by: 'ann', as, role, actor: 'ann' });
  const state = () => twin.state().bindings.find(({ role }) => role === wide)?.state ?? 'unbound';
  for (let role = 2; role <= 71; role++) await act('nominate', 1, role);

  await act('nominate', 1);
  for (const as of [2, 45, 46, 51, 71]) await act('accept', as);
  await act('reject', 50);
  expect([await act('reject', 51), await act('accept', 50), state()]).toEqual([
    'already-voted',
    'already-voted',
    'nominated',
  ]);
  await act('reject', 61);
  expect(state()).toBe('unbound');

  await act('nominate', 1);
  for (let as = 51; as >= 2; as--) expect(await act('accept', as)).toBe('allowed');
  expect(state()).toBe('nominated');
  await act('accept', 0);
  expect(state()).toBe('bound');

  await act('release', 1);
  for (let as = 2; as <= 24; as++) await act('reject', as);
  expect(state()).toBe('releasing');
  await act('reject', 25);
  expect(state()).toBe('bound');
});
