import { useState } from 'react';
import type { RoleId } from '../../language/policy.ts';
import type { Drawing } from './layout/drawing.ts';
import type { Focus } from './picture/net-canvas.tsx';

/** A role to bring into view. `key` changes whenever that is asked for anew. */
export interface Aim {
  readonly key: string;
  readonly role: RoleId;
  readonly isFault?: boolean;
}

/** Of several aims, the one whose key changed last. A later one in the list wins a tie. */
export function useAim(aims: readonly (Aim | undefined)[]): Aim | undefined {
  const keys = aims.map((aim) => aim?.key);
  const [seen, setSeen] = useState<{ keys: readonly (string | undefined)[]; latest: number }>({ keys: [], latest: 0 });
  const changed = keys.findLastIndex((key, index) => key !== undefined && key !== seen.keys[index]);
  const latest = changed === -1 ? seen.latest : changed;
  if (keys.some((key, index) => key !== seen.keys[index])) setSeen({ keys, latest });
  return aims[latest];
}

export function findFocus({ cards }: Drawing, { key, role, isFault }: Aim): Focus | undefined {
  const card = cards.find((each) => each.role === role);
  if (!card) return undefined;
  // The roles that wait with a stuck one mostly follow it, so it goes to the top.
  return { ...card, key: `${key} ${card.form} ${card.x} ${card.y}`, height: isFault ? Infinity : card.height };
}
