import { expect, test } from 'vitest';
import { applyEdits } from '../language/diagnostic.ts';
import { readPolicy } from '../language/read-policy.ts';
import { readScenarios } from './read-scenarios.ts';
import { renameInScenarios } from './rename-in-scenarios.ts';

const POLICY =
  'case-creator Buyer; Buyer nominates Hub.Agent; Buyer nominates Port.Clerk; Under Hub, Buyer performs Pay';
const wrap = (steps) => `scenario "Buyer" { buyer creates the case; ${steps} } // Buyer`;

test.each([
  [
    'Buyer',
    '"Head Buyer"',
    'buyer as buyer nominates bob for agent;',
    'buyer as "Head Buyer" nominates bob for agent;',
  ],
  [
    'Hub',
    'Dock',
    'expect bob is bound for Hub.Agent; expect bob can perform Hub.Pay;',
    'expect bob is bound for Dock.Agent; expect bob can perform Dock.Pay;',
  ],
  [
    'Agent',
    'Clerk',
    'expect bob is bound for Agent; expect bob is bound for Clerk;',
    'expect bob is bound for Hub.Clerk; expect bob is bound for Port.Clerk;',
  ],
  [
    'Agent',
    'with',
    'a as Agent replaces Agent with b; refused because has-votes: a as Agent withdraws b for Agent;',
    'a as with replaces with with b; refused because has-votes: a as with withdraws b for with;',
  ],
  ['Agent', 'Broker', 'expect bob is bound for Nobody;', 'expect bob is bound for Nobody;'],
])('%s becomes %s', (from, to, steps, renamed) => {
  const [before, after] = [POLICY, POLICY.replaceAll(from, to)].map((text) => readPolicy(text).policy);
  const edits = renameInScenarios(readScenarios(wrap(steps), before).mentions, before, after);
  expect(applyEdits(wrap(steps), edits)).toBe(wrap(renamed));
});

test('where a slip is mended, or that is undone, the roles after it keep their names', () => {
  const [slipped, mended] = ['Selelr', 'Seller'].map(
    (name) =>
      readPolicy(`case-creator A; A nominates ${name}; Carrier nominates Seller; A nominates Carrier; A nominates Z`)
        .policy,
  );
  const expectAll = (roles) => wrap(roles.map((role) => `expect bob is bound for ${role};`).join(' '));
  const follow = (text, before, after) =>
    applyEdits(text, renameInScenarios(readScenarios(text, before).mentions, before, after));
  const followed = expectAll(['Seller', 'Seller', 'Carrier']);
  expect(follow(expectAll(['Selelr', 'Seller', 'Carrier']), slipped, mended)).toBe(followed);
  expect(follow(followed, mended, slipped)).toBe(followed);
});
