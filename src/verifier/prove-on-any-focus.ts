import type { RoleId } from '../language/policy.ts';
import { findDoubt, findFacelessDoubt } from './focus/find-doubt.ts';
import { Focus, type Premises } from './focus/focus.ts';
import { Outside } from './focus/outside.ts';
import { Walk } from './focus/walk.ts';
import { startHoldings } from './holdings.ts';
import { huntDeadlock } from './hunt-deadlock.ts';
import type { Meter } from './meter.ts';
import type { Finding } from './prove-role.ts';
import type { Rules } from './rules.ts';

/** A way to look at a focus. */
interface Look extends Premises {
  readonly detail?: number;
}

type Judgement = Finding | 'doubtful' | 'too large';

/** The one with the fewest states comes first. */
const LOOKS: readonly Look[] = [
  { loose: true, coarse: true },
  { loose: true, coarse: true, wide: true },
  { loose: true },
  { coarse: true },
  { coarse: true, wide: true },
  {},
  { detail: 1 },
];

/** The parts of the states left for a first, faceless pass over the foci; for one look; and for one hunt. */
const GLANCE_SHARE = 1 / 3;
const LOOK_SHARE = 1 / 4;
const HUNT_SHARE = 1 / 64;

/**
 * Tries every focus around a role, the smallest first, until one proves it safe or shows a deadlock. `proveRole`
 * follows one line of suspects, and each that turns out not to matter multiplies its states.
 */
export function proveOnAnyFocus(
  rules: Rules,
  safe: ReadonlySet<RoleId>,
  role: RoleId,
  meter: Meter,
): Finding | undefined {
  const start = startHoldings(rules);
  const share = (part: number): number => Math.floor(meter.left * part);

  const glance = (roles: readonly RoleId[]): Judgement => {
    meter.spend();
    if (!roles.some((each) => rules.of(each).multi)) return 'doubtful';
    const focus = new Focus(rules, roles, start, { safe, coarse: true, wide: true });
    const scene = { focus, outside: new Outside(focus), meter, detail: 0 };
    const judgeOnce = (): Judgement => (findFacelessDoubt(scene, role) ? 'doubtful' : { kind: 'safe' });
    return meter.attempt(judgeOnce, share(LOOK_SHARE)) ?? 'too large';
  };

  const judge = (roles: readonly RoleId[]): Judgement => {
    const crowded = roles.some((each) => rules.of(each).multi);
    for (const { detail = 0, loose = false, coarse = false, wide = false } of LOOKS) {
      if (detail > 0 && !crowded) break;
      meter.spend();
      const focus = new Focus(rules, roles, start, { safe, loose, coarse, wide });
      if (wide && focus.multi.every((each) => roles.includes(each))) continue;
      const scene = { focus, outside: new Outside(focus), meter, detail };
      const search = meter.attempt(() => ({ doubt: findDoubt(scene, role) }), share(LOOK_SHARE));
      if (!search && wide) continue;
      if (!search) return 'too large';
      const { doubt } = search;
      if (!doubt) return { kind: 'safe' };
      if (loose || coarse || detail > 0) continue;
      const { deadlock } = huntDeadlock(new Walk(scene, 'hopeful'), doubt, share(HUNT_SHARE));
      if (deadlock) return { kind: 'deadlock', deadlock };
    }
    return 'doubtful';
  };

  return meter.attempt(() => tryFoci(rules, role, glance), share(GLANCE_SHARE)) ?? tryFoci(rules, role, judge);
}

function tryFoci(rules: Rules, role: RoleId, judge: (roles: readonly RoleId[]) => Judgement): Finding | undefined {
  const foci = new Map([[`${role}`, [role]]]);
  for (const roles of foci.values()) {
    const finding = judge(roles);
    if (finding === 'too large') continue;
    if (finding !== 'doubtful') return finding;
    for (const named of roles.flatMap((each) => [...rules.of(each).tested, ...rules.of(each).deciders])) {
      if (roles.includes(named)) continue;
      const wider = [...roles, named].sort((a, b) => a - b);
      foci.set(`${wider}`, wider);
    }
  }
  return undefined;
}
