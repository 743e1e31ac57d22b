import { quoteName } from '../language/name.ts';
import type { Policy } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { createCase } from '../lifecycle/case-state.ts';
import { listOperations } from '../lifecycle/list-operations.ts';
import type { Action } from './scenario.ts';
import { writeStep } from './write-step.ts';

/** A passing scenario to start from: it makes the first nomination that the policy allows, if there is one. */
export function draftScenario(policy: Policy | undefined, takenNames: readonly string[]): string {
  let name = 'A new scenario';
  for (let number = 2; takenNames.includes(name); number++) name = `A new scenario ${number}`;
  const steps = [
    'alice creates the case',
    ...(policy ? nominateOnce(policy).map((step) => writeStep(policy, step)) : []),
  ];
  return `scenario ${quoteName(name)} {\n${steps.map((step) => `  ${step};\n`).join('')}}\n`;
}

function nominateOnce(policy: Policy): Action[] {
  const state = createCase(policy, 'alice');
  const operation = listOperations(policy, state, ['bob']).find(({ op }) => op === 'nominate');
  const outcome = operation && applyOperation(policy, state, operation);
  if (!operation || !outcome?.allowed) return [];
  return [
    { kind: 'operate', operation, refused: false },
    { kind: 'expect-state', actor: operation.actor, role: operation.role, state: outcome.result },
  ];
}
