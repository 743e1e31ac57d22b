import { spellName } from '../language/name.ts';
import { type Policy, spellParty } from '../language/policy.ts';
import type { Action } from './scenario.ts';

/** A step as a scenario writes it, without its `;`. */
export function writeStep(policy: Policy, step: Action): string {
  if (step.kind === 'operate') {
    const { op, by, as, role, actor } = step.operation;
    const deed = `${op}s ${spellName(actor)} ${op === 'release' ? 'from' : 'for'} ${spellParty(policy, role)}`;
    return `${step.refused ? 'refused: ' : ''}${spellName(by)} as ${spellParty(policy, as)} ${deed}`;
  }
  const actor = spellName(step.actor);
  if (step.kind === 'create') return `${actor} creates the case`;
  if (step.kind === 'expect-state') return `expect ${actor} is ${step.state} for ${spellParty(policy, step.role)}`;
  return `expect ${actor} ${step.can ? 'can' : 'cannot'} perform ${policy.tasks[step.task - 1]?.path}`;
}
