import type { Operation } from '../../src/lifecycle/operation.ts';
import type { Deployed } from './deploy-text.ts';

/** One policy for the tests of interface 2 that choose their own steps, so that they share one compilation. */
export const FIRM = `Owner is case-creator;
Owner nominates Auditor; Owner releases Auditor;
Owner nominates Vendor endorsed-by Auditor and self within 1 day;
Auditor nominates Vendor endorsed-by Auditor and self within 1 day;
Owner releases Vendor;
Auditor releases Vendor endorsed-by Owner and self;
self releases Vendor endorsed-by Owner within 2 days;
Vendor replaces Vendor endorsed-by self within 2 days;
Owner replaces Vendor endorsed-by Auditor and self within 1 day;
Member is multi-instance; Owner nominates Member; Owner releases Member;
Member nominates Chair in Member and not in Auditor endorsed-by 3 of Member within 1 week;
Owner releases Chair;
Under Board, Owner nominates "Head of R&D";
Vendor or Chair performs Deliver; Auditor performs Audit;`;

/** "olga Owner nominate Auditor ann": who acts, as what, the operation, the role, and the actor. */
export function parseOperation({ policy }: Deployed, words: string): Operation {
  const [by = '', as, op, role, actor = ''] = words.split(' ');
  const find = (name = ''): number => policy.roles.find((each) => each.name.startsWith(name))?.id ?? 0;
  return { by, as: find(as), op: op as Operation['op'], role: find(role), actor };
}
