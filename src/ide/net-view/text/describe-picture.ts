import type { Picture } from '../layout/drawing.ts';
import type { Snapshot } from '../snapshot.ts';

/** What a screen reader says in place of the canvas. */
export function describePicture({ net, lost, breach }: Snapshot, picture: Picture): string {
  const count = net.policy.roles.length;
  const what = picture === 'net' ? 'The net' : 'The overview';
  const fault = lost ? ', in a deadlock' : breach && ', with a broken assertion';
  return `${what} of ${count} ${count === 1 ? 'role' : 'roles'}${fault ?? ''}. Choose Text to read it.`;
}
