import { expect, test } from 'vitest';
import { extendedPolicy, QUORUM_SHAPE } from '../verifier/testing/extended-policy.ts';
import { randomPolicy } from '../verifier/testing/random-policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { appendScenario } from './append-scenario.ts';
import { draftScenario } from './draft-scenario.ts';
import { runText } from './testing/run-text.ts';
import { writeBrokenAssertion, writeCounterexample } from './write-counterexample.ts';

test('for random policies, a saved counterexample passes and has all its steps, and so does a draft', async () => {
  let saved = 0;
  for (let seed = 0; seed < 130; seed++) {
    const policy = readValid(randomPolicy(seed));
    expect(await runText(policy, draftScenario(policy, []))).toMatchObject([{ passed: true }]);
    const { counterexample } = verifyPolicy(policy);
    if (!counterexample) continue;
    saved++;
    const [{ passed, scenario }] = await runText(policy, writeCounterexample(policy, counterexample));
    expect(passed, `seed ${seed}`).toBe(true);
    const taken = scenario.steps.filter((step) => step.operation && !step.refused);
    expect(taken.map(({ operation }) => operation)).toEqual(counterexample.operations);
  }
  expect(saved).toBeGreaterThan(15);
});

test('so does every deadlock and broken assertion of random policies in the whole language', async () => {
  const words = new Set();
  for (let seed = 0; seed < 80; seed++) {
    const policy = readValid(extendedPolicy(seed, QUORUM_SHAPE, seed % 2 === 0));
    const { counterexample, assertions = [] } = verifyPolicy(policy);
    const saved = assertions.flatMap(({ trace }, index) =>
      trace ? writeBrokenAssertion(policy, policy.assertions[index], trace) : [],
    );
    if (counterexample) saved.push(writeCounterexample(policy, counterexample));
    for (const result of await runText(policy, saved.join(''))) {
      expect(result.passed, `seed ${seed}`).toBe(true);
      for (const { kind, operation } of result.scenario.steps) words.add(operation?.op ?? kind);
    }
  }
  expect([...words]).toEqual(expect.arrayContaining(['wait', 'release', 'accept']));
});

test('names stay text, and the scenario fails once the deadlock is mended', async () => {
  const [k, l] = [String.raw`"K \" } */"`, '"self"'];
  const text = `J is case-creator; J nominates ${k} endorsed-by ${l}; J nominates ${l}`;
  const policy = readValid(`${text} endorsed-by ${k}`);
  const scenario = writeCounterexample(policy, {
    creator: 'zoe',
    operations: [2, 3].map((role) => ({ op: 'nominate', by: 'zoe', as: 1, role, actor: `a${role}` })),
    lostAt: 0,
    stuck: [2, 3],
    explanation: ['One line\nand another }'],
  });
  expect(await runText(policy, scenario)).toMatchObject([
    { passed: true, scenario: { name: 'Stuck without K " } */ and self' } },
  ]);
  expect(await runText(readValid(text), scenario)).toMatchObject([{ passed: false }]);
});

test('where `in` is the cause, it is the holders whose nominations are refused', () => {
  const policy = readValid('A is case-creator; A nominates B; A nominates C; A nominates D in B and C');
  const text = writeCounterexample(policy, verifyPolicy(policy).counterexample);
  const actors = (pattern) => Array.from(text.matchAll(pattern), ([, actor]) => actor).sort();
  expect(actors(/refused: .* nominates (\w+) for D/g)).toEqual(actors(/nominates (\w+) for [BC];/g));
  expect(actors(/refused: .* nominates (\w+) for D/g)).toHaveLength(2);
});

test('a scenario is appended once, after a blank line, and a draft takes a new name', () => {
  const draft = draftScenario(undefined, ['A new scenario']);
  expect(draft).toBe('scenario "A new scenario 2" {\n  alice creates the case;\n}\n');
  const once = appendScenario('// Mine', draft);
  expect(once).toEqual({ text: `// Mine\n\n${draft}`, from: 9 });
  expect(appendScenario(once.text, draft)).toEqual(once);
  expect(appendScenario('\n', draft)).toEqual({ text: draft, from: 0 });
});

test('a broken assertion is saved with its replacements, withdrawals and waits, and fails once it is mended', async () => {
  const text = (clause) =>
    `A is case-creator; A nominates B not in A; A replaces B ${clause} endorsed-by A within 2 days; assert B never in A`;
  const policy = readValid(text(''));
  const step = (op, actor) => ({ op, by: 'ann', as: 1, role: 2, actor });
  const operations = [
    step('nominate', 'bob'),
    step('replace', 'cy'),
    step('withdraw', 'cy'),
    step('replace', 'ann'),
    step('accept', 'ann'),
  ];
  const steps = [...operations, { op: 'wait', seconds: 172_800 }];
  const scenario = writeBrokenAssertion(policy, policy.assertions[0], { creator: 'ann', operations, steps });
  expect(scenario).toContain('  wait 2 days;\n  expect ann is bound for B;\n  expect ann is bound for A;\n}');
  expect(await runText(policy, scenario)).toMatchObject([{ passed: true, scenario: { name: 'B can be in A' } }]);
  expect(await runText(readValid(text('not in A')), scenario)).toMatchObject([{ passed: false }]);
});
