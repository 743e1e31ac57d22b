import { writeDuration } from '../language/duration.ts';
import { quoteName, spellName } from '../language/name.ts';
import { type Policy, spellParty } from '../language/policy.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { VERBS } from './keywords.ts';
import type { Action } from './scenario.ts';

/** A step as a scenario writes it, without its `;`. */
export function writeStep(policy: Policy, step: Action): string {
  switch (step.kind) {
    case 'create':
      return `${spellName(step.actor)} creates the case`;
    case 'operate': {
      const refused = step.because ? `refused because ${step.because}: ` : 'refused: ';
      return (step.refused ? refused : '') + writeOperation(policy, step.operation);
    }
    case 'wait':
      return `wait ${writeDuration(step.seconds)}`;
    case 'expect-state':
      return `expect ${spellName(step.actor)} is ${step.state} for ${spellParty(policy, step.role)}`;
    case 'expect-task':
      return `expect ${spellName(step.actor)} ${step.can ? 'can' : 'cannot'} perform ${policy.tasks[step.task - 1]?.path}`;
  }
}

function writeOperation(policy: Policy, { op, by, as, role, actor }: Operation): string {
  const { link } = VERBS[op];
  const parts = [spellName(actor), link, spellParty(policy, role)];
  return [spellName(by), 'as', spellParty(policy, as), `${op}s`, ...(link === 'with' ? parts.reverse() : parts)].join(
    ' ',
  );
}

export function writeSteps(policy: Policy, steps: readonly Action[]): string[] {
  return steps.map((step) => `${writeStep(policy, step)};`);
}

export function writeScenario(comment: string, title: string, lines: readonly string[]): string {
  return [`// ${comment}`, `scenario ${quoteName(title)} {`, ...lines.map((line) => `  ${line}`), '}\n'].join('\n');
}
