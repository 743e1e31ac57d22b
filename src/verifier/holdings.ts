import { type Party, type RoleId, SELF } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type Actor, type Binding, createCase } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import type { Rules } from './rules.ts';

/** A real case, with its bindings listed by role, so that a step costs the same in a large policy as in a small one. */
export type Holdings = readonly (readonly Binding[])[];

export const CREATOR: Actor = 'creator';

export function startHoldings(rules: Rules): Holdings {
  return toHoldings(rules, createCase(rules.policy, CREATOR).bindings);
}

export function toHoldings({ roles }: Rules, bindings: readonly Binding[]): Holdings {
  const holdings = [SELF, ...roles].map((): Binding[] => []);
  for (const binding of bindings) holdings[binding.role]?.push(binding);
  return holdings;
}

export function bindingsOf(holdings: Holdings, role: RoleId): readonly Binding[] {
  return holdings[role] ?? [];
}

export function holdersOf(holdings: Holdings, role: RoleId): Actor[] {
  return bindingsOf(holdings, role)
    .filter(isHolding)
    .map(({ actor }) => actor);
}

/** Whether somebody can act as this party. */
export function isPresent(holdings: Holdings, party: Party): boolean {
  return party === SELF || bindingsOf(holdings, party).some(isHolding);
}

function isHolding({ state }: Binding): boolean {
  return state !== 'nominated';
}

/** The case after an operation, or nothing if it is refused. The lifecycle judges, shown the roles that bear on it. */
export function advance(rules: Rules, holdings: Holdings, operation: Operation): Holdings | undefined {
  const { role, as } = operation;
  const bindings = [...bindingsOf(holdings, role)];
  if (as !== role) bindings.push(...bindingsOf(holdings, as));
  for (const tested of rules.of(role).tested) if (tested !== role) bindings.push(...bindingsOf(holdings, tested));
  const outcome = applyOperation(rules.policy, { bindings }, operation);
  if (!outcome.allowed) return undefined;
  const next = holdings.slice();
  next[role] = outcome.state.bindings.filter((binding) => binding.role === role);
  return next;
}

export function advanceAll(rules: Rules, start: Holdings, operations: readonly Operation[]): Holdings | undefined {
  let holdings: Holdings | undefined = start;
  for (const operation of operations) {
    holdings = advance(rules, holdings, operation);
    if (!holdings) break;
  }
  return holdings;
}
