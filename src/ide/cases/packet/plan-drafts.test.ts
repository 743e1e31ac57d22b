import { expect, test } from 'vitest';
import { findRequestId } from '../../../chain/quote-operation.ts';
import { createCase } from '../../../lifecycle/case-state.ts';
import { readValid } from '../../../verifier/testing/read-valid.ts';
import { OTHER_REQUEST, planDrafts } from './plan-drafts.ts';

const [ANN, BEN] = ['1', '2'].map((digit) => `0x${digit.repeat(40)}`);
const policy = readValid('A is case-creator; A nominates B endorsed-by A within 1 day;');
const nomination = { op: 'nominate', by: ANN, as: 1, role: 2, actor: BEN };
const atTurn = (turn) => ({
  caseId: 1,
  state: createCase(policy, ANN),
  requests: [],
  turns: [{ ...nomination, turn }],
});

test('a draft answers the request that was on screen, and no later one of its place', () => {
  const { after } = planDrafts(policy, atTurn(0), [nomination], [], String);
  const vote = { ...nomination, op: 'accept', request: findRequestId(after, nomination) };
  const same = planDrafts(policy, atTurn(0), [nomination], [vote], String);
  expect(same.refusal).toBeUndefined();
  expect(same.after.state.bindings).toContainEqual({ role: 2, actor: BEN, state: 'bound' });
  expect(planDrafts(policy, atTurn(1), [nomination], [vote], String)).toMatchObject({
    steps: [],
    refusal: OTHER_REQUEST,
  });
});

test('the drafts before one that is refused still count', () => {
  const { steps, refusal, after } = planDrafts(policy, atTurn(0), [], [nomination, nomination], String);
  expect(steps).toHaveLength(1);
  expect(refusal).toContain('is already nominated for B');
  expect(after.state.bindings[1]).toMatchObject({ state: 'nominated', request: { deadline: undefined } });
});
