import { describe, expect, test } from 'vitest';
import { formatPolicy } from '../language/format-policy.ts';
import { readPolicy } from '../language/read-policy.ts';
import { isComplete } from '../lifecycle/case-state.ts';
import { listUnexercised } from '../scenario/list-unexercised.ts';
import { runText } from '../scenario/testing/run-text.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { getOverallKind } from '../verifier/verdict.ts';
import { verifyPolicy } from '../verifier/verify-policy.ts';
import { makeLink } from '../workspace/link/make-link.ts';
import { EXAMPLES } from './examples.ts';

const textOf = (name) => EXAMPLES.find((example) => example.name === name).policy;
const policyOf = (name) => readValid(textOf(name));
const listOf = (policy, verb) => policy.statements.filter((statement) => statement.verb === verb);

describe.each(EXAMPLES)('$name', ({ name, policy: text, scenarios, consistent }) => {
  test('is commented and formatted, with no warning, and has the verdict that the gallery shows', () => {
    const { policy, diagnostics } = readPolicy(text);
    expect(diagnostics).toEqual([]);
    expect(text).toMatch(/^\/\/ /);
    expect(formatPolicy(text)).toBe(text);
    expect(getOverallKind(verifyPolicy(policy))).toBe(consistent ? 'consistent' : 'inconsistent');
  });

  test('has scenarios that pass and exercise every statement', async () => {
    const policy = readValid(text);
    const results = await runText(policy, scenarios);
    expect(results.filter(({ passed }) => !passed)).toEqual([]);
    expect(listUnexercised(policy, results)).toEqual([]);
  });

  test('fits a link of under 2,000 characters', () => {
    const { link } = makeLink(
      { name, policy: text, scenarios, view: { step: 'test' } },
      'https://rolebind.example.org/',
    );
    expect(link.length).toBeLessThan(2000);
  });
});

test('the first scenario of order-to-cash binds every role', async () => {
  const policy = readValid(EXAMPLES[0].policy);
  const [{ state }] = await runText(policy, EXAMPLES[0].scenarios);
  expect(isComplete(policy, state)).toBe(true);
});

test.each([
  ['Circular deadlock', false, undefined],
  ['Fatal rejection', true, 'reject'],
  ['Stranding release', true, 'release'],
  ['Shrinking council', true, 'accept'],
])('%s gets stuck in the way that its name says', (name, completable, fatal) => {
  const verdict = verifyPolicy(policyOf(name));
  const { operations, lostAt } = verdict.counterexample;
  expect([verdict.completable, operations[lostAt - 1]?.op]).toEqual([completable, fatal]);
});

test.each([
  ['Circular deadlock', ' endorsed-by Insurer', ''],
  ['Circular deadlock', ' endorsed-by Bank', ''],
  ['Fatal rejection', 'Builder nominates Inspector', 'Client nominates Inspector'],
  ['Shrinking council', 'releases Member endorsed-by 4', 'releases Member endorsed-by 5'],
  ['Stranding release', 'Broker releases self;', ''],
  ['Stranding release', 'Broker releases self;', 'Broker releases self endorsed-by Seller; Seller nominates Broker;'],
])('the mend that %s suggests works: %j becomes %j', (name, before, after) => {
  expect(verifyPolicy(readValid(textOf(name).replace(before, after))).kind).toBe('consistent');
});

test('separation of duties does need the constraint on each side', async () => {
  const both = (first, second) => `scenario s {
    alice creates the case; alice as Controller nominates bob for ${first};
    ${first === 'Approver' ? 'bob as self accepts bob for Approver;' : ''}
    refused: alice as Controller nominates bob for ${second} }`;
  const scenarios = both('Requester', 'Approver') + both('Approver', 'Requester');
  const passes = async (dropped) =>
    (await runText(readValid(textOf('Separation of duties').replace(dropped, '')), scenarios)).map(
      ({ passed }) => passed,
    );
  expect(await passes('')).toEqual([true, true]);
  expect(await passes(' not in Requester')).toEqual([false, true]);
  expect(await passes(' not in Approver')).toEqual([true, false]);
});

test.each([
  ['Bound once', { nominators: 1, releasable: 0 }],
  ['One orchestrator', { nominators: 1, releasable: 2 }],
  ['One controller each', { nominators: 3, releasable: 0 }],
  ['Delegation', { nominators: 2, releasable: 2 }],
])('%s is a scheme with no votes and one nominator for each role', (name, shape) => {
  const policy = policyOf(name);
  const nominations = listOf(policy, 'nominate');
  expect(policy.statements.filter(({ endorsement }) => endorsement)).toEqual([]);
  expect(nominations).toHaveLength(policy.roles.length - 1);
  expect({
    nominators: new Set(nominations.map(({ requester }) => requester)).size,
    releasable: new Set(listOf(policy, 'release').map(({ role }) => role)).size,
  }).toEqual(shape);
});
