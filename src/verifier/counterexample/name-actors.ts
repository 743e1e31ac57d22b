import type { Actor } from '../../lifecycle/case-state.ts';
import type { Operation } from '../../lifecycle/operation.ts';
import { CREATOR } from '../holdings.ts';

const NAMES = `alice bob carl dana erin frank grace hugo ines jon kira leo mia
  nils olga piet quinn rosa sam tara umar vera wen xavi yara zoe`.split(/\s+/);

/** People's names for the actors of a trace, in order of appearance. */
export function nameActors(operations: readonly Operation[]): (actor: Actor) => string {
  const actors = [...new Set([CREATOR, ...operations.map(({ actor }) => actor)])];
  return (actor) => {
    const place = actors.indexOf(actor);
    const round = Math.floor(place / NAMES.length);
    return `${NAMES[place % NAMES.length]}${round > 0 ? round + 1 : ''}`;
  };
}
