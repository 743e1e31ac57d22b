import { listParties } from '../../language/expression.ts';
import type { RoleId } from '../../language/policy.ts';
import { Focus } from '../focus/focus.ts';
import { Outside } from '../focus/outside.ts';
import type { Profile } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { startHoldings } from '../holdings.ts';
import type { Meter } from '../meter.ts';
import { remember } from '../remember.ts';
import type { Rules } from '../rules.ts';
import { listNamedBy } from '../sketch/list-foci.ts';
import type { Outline } from '../sketch/outlines.ts';
import type { Cluster } from './clusters.ts';
import { Figures } from './figures.ts';
import { findUnmended } from './find-unmended.ts';
import { Peaks } from './peaks.ts';
import { type Chart, Survey } from './survey.ts';
import { Ways } from './ways.ts';

/** Proves roles safe on a focus of clusters. If the meter stops it, the next call need not do the searches again. */
export class JointProof {
  readonly scene: Scene;
  readonly #survey: Survey;
  readonly #figures: Figures;
  readonly #peaks = new Map<string, Peaks>();
  readonly #ways = new Map<string, Ways>();

  /** `safe` may grow between calls, but only as far as `nameProof` stays the same. */
  constructor(rules: Rules, safe: ReadonlySet<RoleId>, clusters: readonly Cluster[], meter: Meter) {
    const focus = new Focus(rules, clusters.flat(), startHoldings(rules), { safe });
    this.scene = { focus, outside: new Outside(focus), meter, detail: 0 };
    this.#survey = new Survey(this.scene, clusters);
    this.#figures = new Figures(this.scene);
  }

  /** The actors of a state that might come about, and from which `role` is not sure to join the safe roles. */
  findDoubt(role: RoleId): readonly Profile[] | undefined {
    const { scene, charts } = this.#survey;
    const ways = remember(this.#ways, `${role} ${scene.focus.safe.size}`, () => new Ways(scene, 'certain', role));
    // The role's own cluster comes first. At most borders it has no peak, and then the others' do not matter.
    const climbers = charts
      .toSorted((a, b) => Number(b.cluster.includes(role)) - Number(a.cluster.includes(role)))
      .map((chart) => ({ chart, peaks: this.#findPeaks(chart, role) }));

    for (const border of this.#survey.listBorders()) {
      const choices: (readonly Outline[])[] = [];
      for (const { chart, peaks } of climbers) {
        const { view, outlines } = this.#survey.look(chart, border);
        choices.push(choices.at(-1)?.length === 0 ? [] : peaks.list(view, outlines));
      }
      for (const outlines of combine(choices)) {
        const doubt = findUnmended(scene, outlines, this.#figures, ways);
        if (doubt) return doubt;
      }
    }
    return undefined;
  }

  #findPeaks({ cluster, scene }: Chart, role: RoleId): Peaks {
    const { rules, safe } = scene.focus;
    const own = cluster.includes(role) ? role : undefined;
    const helpers = cluster.flatMap((each) => [each, ...listNamedBy(rules, each)]).filter((each) => safe.has(each));
    return remember(this.#peaks, `${cluster} ${own} ${helpers}`, () => new Peaks(scene, own));
  }
}

/** Proofs of one name are interchangeable. Outside endorsers vote in blocs by whether they are safe, so that counts. */
export function nameProof(rules: Rules, safe: ReadonlySet<RoleId>, clusters: readonly Cluster[]): string {
  const roles = clusters.flat();
  const endorsers = roles
    .flatMap((role) => [...rules.of(role).nominations, ...rules.of(role).releases])
    .flatMap(({ endorsement }) => listParties(endorsement));
  return `${clusters.join(' ')}: ${endorsers.filter((each) => safe.has(each) && !roles.includes(each))}`;
}

function* combine<T>([first, ...rest]: readonly (readonly T[])[]): Generator<T[]> {
  if (!first) return yield [];
  for (const others of combine(rest)) for (const each of first) yield [each, ...others];
}
