import { describe, expect, test } from 'vitest';
import { readValid } from '../verifier/testing/read-valid.ts';
import { listUnexercised } from './list-unexercised.ts';
import { findFailure } from './run-scenario.ts';
import { runText } from './testing/run-text.ts';

const policy = readValid(`
  Buyer is case-creator;
  Buyer nominates Vendor endorsed-by self;
  Vendor performs "Ship goods";
  self releases Vendor;`);

const NOMINATE = 'alice as Buyer nominates bob for Vendor';
const scenario = (...steps) => `scenario s { alice creates the case; ${steps.join('; ')} }`;

test.each([
  ['bob as Buyer nominates bob for Vendor', 'bob does not hold Buyer in this case.'],
  [
    'refused: bob as self accepts bob for Vendor',
    'This should be refused, but it is allowed: now bob is bound for Vendor.',
  ],
  ['expect bob is bound for Vendor', 'bob is nominated for Vendor, not bound.'],
  ['expect bob can perform "Ship goods"', 'bob cannot perform "Ship goods", because bob is nominated for Vendor.'],
])('stops at `%s` and says why', async (step, note) => {
  const text = scenario(NOMINATE, step, 'expect alice is bound for Buyer');
  const [result] = await runText(policy, text);
  expect(result.steps.map(({ passed }) => passed)).toEqual([true, true, false]);
  const failure = findFailure(result);
  expect([text.slice(failure.step.range.from, failure.step.range.to), failure.note]).toEqual([step, note]);
});

test('each scenario is a new case', async () => {
  const results = await runText(policy, scenario(NOMINATE, `refused: ${NOMINATE}`).repeat(2));
  expect(results.map(({ passed }) => passed)).toEqual([true, true]);
  expect(findFailure(results[0])).toBeUndefined();
});

test('only an allowed request or a true expectation exercises a statement', async () => {
  const unexercised = async (...steps) =>
    listUnexercised(policy, await runText(policy, scenario(...steps))).map(({ summary }) => summary);
  const all = ['Buyer nominates Vendor', 'Vendor performs "Ship goods"', 'self releases Vendor'];
  expect(await unexercised('refused: bob as Buyer nominates bob for Vendor')).toEqual(all);
  expect(await unexercised('expect bob can perform "Ship goods"', NOMINATE)).toEqual(all);
  expect(await unexercised(NOMINATE, 'expect bob cannot perform "Ship goods"')).toEqual(all.slice(2));
  expect(
    await unexercised(NOMINATE, 'bob as self accepts bob for Vendor', 'bob as self releases bob from Vendor'),
  ).toEqual([all[1]]);
});

describe('with deadlines', () => {
  const timed = readValid(`
    Buyer is case-creator;
    Buyer nominates Vendor endorsed-by self within 3 days;
    Buyer replaces Buyer endorsed-by self within 1 hour;
    Buyer or Vendor performs Pay;`);
  const notes = async (...steps) => {
    const [result] = await runText(timed, scenario(...steps));
    return [result.passed, ...result.steps.slice(2).map(({ note }) => note)];
  };

  test('a request expires at the very second', async () => {
    expect(await notes(NOMINATE, 'wait 259199 seconds', 'wait 1 second', 'expect bob is unbound for Vendor')).toEqual([
      true,
      'After 259199 seconds, no request has expired.',
      'After 1 second, time has run out for the nomination of bob for Vendor.',
      'bob is unbound for Vendor.',
    ]);
  });

  test('a replacement is withdrawn, or passes', async () => {
    const replace = 'alice as Buyer replaces Buyer with carl';
    const steps = [replace, 'alice as Buyer withdraws carl for Buyer', replace, 'carl as self accepts carl for Buyer'];
    expect((await notes(...steps, 'expect alice can perform Pay')).slice(-2)).toEqual([
      'This accepts the replacement of Buyer with carl: carl is bound for Buyer.',
      'alice cannot perform Pay, because alice is unbound for Buyer and alice is unbound for Vendor.',
    ]);
  });

  test('`refused because` passes for that refusal alone', async () => {
    const again = ['occupied', 'not-admitted'].map((reason) => `refused because ${reason}: ${NOMINATE}`);
    expect(await notes(NOMINATE, ...again)).toEqual([
      false,
      expect.stringMatching(/^bob is already nominated/),
      expect.stringMatching(/^This is refused because occupied, and not because not-admitted. bob is already/),
    ]);
  });
});

test('the note of a vote on a release says that it is one', async () => {
  const policy = readValid('A is case-creator; A nominates B; A releases B endorsed-by A');
  const [{ steps }] = await runText(
    policy,
    'scenario s { al creates the case; al as A nominates bo for B; al as A releases bo from B; al as A rejects bo for B }',
  );
  expect(steps.at(-1).note).toBe('This rejects the release of bo from B: bo is bound for B.');
});
