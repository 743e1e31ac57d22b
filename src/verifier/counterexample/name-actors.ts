import type { Actor } from '../../lifecycle/case-state.ts';
import type { NameActor } from '../../lifecycle/describe-operation.ts';
import type { Step } from '../../lifecycle/operation.ts';
import type { Trace } from '../verdict.ts';

export const CREATOR: Actor = 'alice';

const NAMES = `${CREATOR} bob carl dana erin frank grace hugo ines jon kira leo mia
  nils olga piet quinn rosa sam tara umar vera wen xavi yara zoe`.split(/\s+/);

/** The steps as a trace, with people's names for the actors in order of appearance. */
export function nameActors(steps: readonly Step[]): { readonly trace: Trace; readonly name: NameActor } {
  const actors = [...new Set([CREATOR, ...steps.flatMap((step) => (step.op === 'wait' ? [] : step.actor))])];
  const name = (actor: Actor): string => {
    const index = actors.indexOf(actor);
    const round = Math.floor(index / NAMES.length);
    return `${NAMES[index % NAMES.length]}${round > 0 ? round + 1 : ''}`;
  };
  const named = steps.map((step) =>
    step.op === 'wait' ? step : { ...step, by: name(step.by), actor: name(step.actor) },
  );
  const operations = named.filter((step) => step.op !== 'wait');
  return { trace: { creator: CREATOR, operations, ...(operations.length < named.length && { steps: named }) }, name };
}
