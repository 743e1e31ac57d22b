import type { Policy, RoleId } from '../language/policy.ts';
import type { CaseState } from '../lifecycle/case-state.ts';
import { findStuck } from './counterexample/find-stuck.ts';
import { toHoldings } from './holdings.ts';
import { Meter } from './meter.ts';
import { indexRules } from './rules.ts';

/** Low enough to ask on a page's main thread. */
const MAX_STATES = 5000;

/** Roles that nobody holds in a case, and that are proved never to be held. A hard case may have more. */
export function findStuckRoles(policy: Policy, { bindings }: CaseState): readonly RoleId[] {
  const rules = indexRules(policy);
  // The planner numbers the actors that it adds, so the real ones are numbered first.
  const actors = [...new Set(bindings.map(({ actor }) => actor))];
  const numbered = bindings.map((binding) => ({ ...binding, actor: String(actors.indexOf(binding.actor) + 1) }));
  return findStuck(rules, toHoldings(rules, numbered), new Meter(MAX_STATES)).roles;
}
