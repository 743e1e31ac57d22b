import type { RoleId } from '../../language/policy.ts';
import type { Meter } from '../meter.ts';
import { type Finding, findNamed, findSuspect, findTested } from '../prove-role.ts';
import { remember } from '../remember.ts';
import type { Rules } from '../rules.ts';
import { Clusters } from './clusters.ts';
import { huntAcross } from './hunt-across.ts';
import { JointProof, nameProof } from './joint-proof.ts';
import { Ways } from './ways.ts';

/** Decides roles on a focus of several clusters, adding one at a time. Each survey is made once, however many calls. */
export class Clusterer {
  readonly #rules: Rules;
  readonly #safe: ReadonlySet<RoleId>;
  readonly #meter: Meter;
  readonly #clusters: Clusters;
  readonly #proofs = new Map<string, JointProof>();
  /** The states that the hunt for each doubt has had. */
  readonly #hunted = new Map<string, number>();

  /** `safe` may grow between calls. */
  constructor(rules: Rules, safe: ReadonlySet<RoleId>, meter: Meter) {
    this.#rules = rules;
    this.#safe = safe;
    this.#meter = meter;
    this.#clusters = new Clusters(rules);
  }

  decide(role: RoleId, most: number): Finding | undefined {
    return this.#meter.attempt(() => this.#widen(role), most);
  }

  #widen(role: RoleId): Finding | undefined {
    for (const wanted = [role]; ; ) {
      const clusters = this.#clusters.around(wanted);
      const name = nameProof(this.#rules, this.#safe, clusters);
      const proof = remember(this.#proofs, name, () => new JointProof(this.#rules, this.#safe, clusters, this.#meter));
      const { scene } = proof;
      const { focus } = scene;
      const doubt = proof.findDoubt(role);
      if (!doubt) return { kind: 'safe' };

      const hopes = new Ways(scene, 'counted', role);
      const rescue = hopes.find(doubt);
      const helper = findNamed(focus, (each) => !this.#safe.has(each)) ?? findTested(focus);
      let next = rescue && (findSuspect(focus, rescue) ?? helper);
      const hunt = `${name} ${doubt.map(({ id }) => id)}`;
      const effort = Math.floor(this.#meter.left / 2);
      if (!next && clusters.length > 1 && (this.#hunted.get(hunt) ?? 0) * 2 < effort) {
        this.#hunted.set(hunt, effort);
        const { deadlock, obstacle } = huntAcross(scene, doubt, hopes, effort);
        if (deadlock) return { kind: 'deadlock', deadlock };
        next = obstacle;
      }
      next ??= helper ?? findNamed(focus, (each) => this.#rules.of(each).nominations.length > 0);
      if (!next || wanted.includes(next)) return undefined;
      wanted.push(next);
    }
  }
}
