import type { Operation } from '../../src/lifecycle/operation.ts';
import sample from '../../src/solidity/samples/generator-1-interface-2.policy?raw';
import type { Deployed } from './deploy-text.ts';

/** One policy for the tests of interface 2 that choose their own steps, so that they share one compilation. */
export const FIRM: string = sample;

/** "olga Owner nominate Auditor ann": who acts, as what, the operation, the role, and the actor. */
export function parseOperation({ policy }: Deployed, words: string): Operation {
  const [by = '', as, op, role, actor = ''] = words.split(' ');
  const find = (name = ''): number => policy.roles.find((each) => each.name.startsWith(name))?.id ?? 0;
  return { by, as: find(as), op: op as Operation['op'], role: find(role), actor };
}
