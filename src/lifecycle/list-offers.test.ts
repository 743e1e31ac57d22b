import { expect, test } from 'vitest';
import { randomPolicy } from '../verifier/testing/random-policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { applyOperation } from './apply-operation.ts';
import { createCase } from './case-state.ts';
import { describeOffers } from './describe-offers.ts';
import { findWhoCanAct } from './find-who-can-act.ts';
import { listOffers, NEWCOMER } from './list-offers.ts';
import { listOperations } from './list-operations.ts';
import { listRefusedActions } from './list-refused-actions.ts';

const PEOPLE = ['alice', 'bob', 'carl'];

function* walkRandomCases() {
  for (let seed = 1; seed <= 100; seed++) {
    const policy = readValid(randomPolicy(seed));
    let state = createCase(policy, 'alice');
    for (let step = 0; step < 12; step++) {
      yield { policy, state };
      const allowed = listOperations(policy, state, PEOPLE);
      if (allowed.length === 0) break;
      state = applyOperation(policy, state, allowed[(seed * 7 + step * 13) % allowed.length]).state;
    }
  }
}

const key = (kind, { as, role, actor }) => [kind, as, role, kind === 'nominate' ? '' : actor].join();

test('an account is offered exactly what the lifecycle allows it, and told why not for the rest', () => {
  for (const { policy, state } of walkRandomCases()) {
    const allowed = listOperations(policy, state, [...PEOPLE, 'someone new']);
    for (const by of PEOPLE) {
      const offers = listOffers(policy, state, by);
      const own = allowed.filter((operation) => operation.by === by && operation.op !== 'reject');
      expect(new Set(offers.map((offer) => key(offer.kind, offer)))).toEqual(
        new Set(own.map((operation) => key(operation.op === 'accept' ? 'vote' : operation.op, operation))),
      );
      for (const { id } of policy.roles) {
        const refused = listRefusedActions(policy, state, by, id, String);
        const mayNominate = offers.some(({ kind, role }) => kind === 'nominate' && role === id);
        expect(refused.some(({ action }) => action === 'Nominate')).toBe(!mayNominate);
        for (const { reason } of refused) expect(reason).not.toMatch(/undefined|a newcomer/);
      }
    }
  }
});

test('a case is called stuck exactly when nobody at all can act', () => {
  const outcomes = new Set();
  for (const { policy, state } of walkRandomCases()) {
    const isStuck = listOperations(policy, state, [...PEOPLE, 'someone new']).length === 0;
    expect(findWhoCanAct(policy, state, 'alice', NEWCOMER).actors.length === 0).toBe(isStuck);
    outcomes.add(isStuck);
  }
  expect(outcomes.size).toBe(2);
});

test('the account comes first, however many others hold its role', () => {
  const policy = readValid(`
    Owner is case-creator; Member is multi-instance;
    Owner nominates Member; Owner nominates Chair; self nominates Clerk in Member;
  `);
  const members = Array.from({ length: 9 }, (_, index) => ({ role: 2, actor: `m${index}`, state: 'bound' }));
  const state = { bindings: [...createCase(policy, 'alice').bindings, ...members] };
  const { actors, unlisted } = findWhoCanAct(policy, state, 'm8', NEWCOMER);
  expect(
    actors.slice(0, 2).map(({ actor, offers }) => `${actor} can ${describeOffers(policy, offers, String)}`),
  ).toEqual(['m8 can stand for Clerk', 'alice can nominate someone for Chair']);
  expect([actors.slice(2).map(({ actor }) => actor), unlisted]).toEqual([['m0', 'm1', 'm2'], 5]);
});

test('the one holder among many who can act is found', () => {
  const policy = readValid(`
    Owner is case-creator; Buyer is multi-instance; Seller is multi-instance;
    Owner nominates Buyer; Owner nominates Seller; self nominates Broker in Buyer and Seller;
  `);
  const hold = (role, actors) => actors.split(' ').map((actor) => ({ role, actor, state: 'bound' }));
  const state = { bindings: [...hold(1, 'alice'), ...hold(2, 'b1 b2 b3 b4 both'), ...hold(3, 's1 s2 s3 s4 both')] };
  expect(findWhoCanAct(policy, state, 'alice', NEWCOMER)).toMatchObject({
    isForward: true,
    actors: [{ actor: 'both' }],
    unlisted: 0,
  });
});

test('each vote in a list names its request, so that a nominee is not read as a second successor', () => {
  const policy = readValid('Owner is case-creator; Owner nominates Chair;');
  const votes = [
    { kind: 'vote', verb: 'replace', as: 1, role: 1, actor: 'bob' },
    { kind: 'vote', verb: 'nominate', as: 1, role: 2, actor: 'carl' },
  ];
  expect(describeOffers(policy, votes, String)).toBe(
    'vote on the replacement of Owner with bob and the nomination of carl for Chair',
  );
});
