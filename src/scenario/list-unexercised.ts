import { spellName } from '../language/name.ts';
import { listPerformers, type Policy, type Range, spellParty } from '../language/policy.ts';
import type { ScenarioResult } from './run-scenario.ts';

export interface Unexercised {
  /** The statement in short: `Supplier nominates Shipment.Carrier`. */
  readonly summary: string;
  /** In the policy's text. */
  readonly range: Range;
}

/**
 * The statements that no step has put to use, in the policy's order. A request statement is exercised by an allowed
 * request under it, and a `performs` statement by an expectation about its task. Only steps that passed count.
 */
export function listUnexercised(policy: Policy, results: readonly ScenarioResult[]): Unexercised[] {
  const requests = new Set<string>();
  const tasks = new Set<number>();
  for (const { scenario, steps } of results) {
    for (const step of scenario.steps.filter((_, index) => steps[index]?.passed)) {
      if (step.kind === 'expect-task') tasks.add(step.task);
      if (step.kind === 'operate' && !step.refused) {
        requests.add([step.operation.op, step.operation.as, step.operation.role].join());
      }
    }
  }
  return [
    ...policy.statements
      .filter(({ verb, requester, role }) => !requests.has([verb, requester, role].join()))
      .map(({ verb, requester, role, range }) => ({
        summary: `${spellParty(policy, requester)} ${verb}s ${spellParty(policy, role)}`,
        range,
      })),
    ...policy.tasks
      .filter(({ id }) => !tasks.has(id))
      .map((task) => {
        const roles = listPerformers(task).map((role) => spellParty(policy, role));
        return { summary: `${roles.join(' or ')} performs ${spellName(task.name)}`, range: task.range };
      }),
  ].sort((a, b) => a.range.from - b.range.from);
}
