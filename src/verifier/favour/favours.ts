import type { RoleId } from '../../language/policy.ts';
import { type Favour, isTaking, nameFavours } from '../focus/favour.ts';
import type { Meter } from '../meter.ts';
import { remember } from '../remember.ts';
import { listTested, type Rules } from '../rules.ts';
import type { Judgement } from '../sketch/judge-by-outlines.ts';
import { isCloseKnit, listFoci, listNamedBy, priceFoci } from '../sketch/list-foci.ts';
import { type Bar, findBar, NO_BAR } from './find-bar.ts';
import { judgeFavour } from './judge-favour.ts';
import { setMarkedScene } from './mark.ts';

/** A favour is looked for only in foci that cost no more than the best one of this many roles. */
const MOST_COST = 6;
/** The part of the states left that each of those foci gets at first. */
const GLANCE = 1 / 4;

/** The favours that are proved and are enough, or else the bars to those that would have been. */
export interface Answer {
  readonly favours?: readonly Favour[];
  readonly bars: readonly Bar[];
}

/** A focus that asks for favours. */
interface Plea {
  readonly roles: readonly RoleId[];
  /** The roles that no favour may move or call on, since they may be vacant just then: its own, and its asker's. */
  readonly busy: readonly RoleId[];
  readonly enough: (favours: readonly Favour[]) => boolean;
}

/** Finds the favours that a focus needs, and proves them apart from it. It does not repeat a search that it has made. */
export class Favours {
  readonly #rules: Rules;
  readonly #safe: ReadonlySet<RoleId>;
  readonly #judgements = new Map<string, Judgement>();
  readonly #answers = new Map<string, Answer>();
  /** The states that were too few for each glance. */
  readonly #glanced = new Map<string, number>();

  /** `safe` may grow between calls. */
  constructor(rules: Rules, safe: ReadonlySet<RoleId>) {
    this.#rules = rules;
    this.#safe = safe;
  }

  /** Favours that are `enough` for a focus. Only those that it needs are tried. */
  ask(roles: readonly RoleId[], enough: Plea['enough'], meter: Meter): Answer {
    return this.#answer({ roles, busy: roles, enough }, meter);
  }

  #answer({ roles, busy, enough }: Plea, meter: Meter): Answer {
    const free = new Set([...this.#safe].filter((role) => !busy.includes(role)));
    const bars: Bar[] = [];
    for (let wishes = listWishes(this.#rules, roles, free); wishes.length > 0 && enough(wishes); ) {
      let needed = wishes;
      for (const wish of wishes) {
        const fewer = needed.filter((each) => each !== wish);
        if (fewer.length > 0 && enough(fewer)) needed = fewer;
      }
      const favours: Favour[] = [];
      const denied = needed.find((wish) => {
        const answer = this.#grant(wish, busy, free, meter);
        favours.push(...(answer.favours ?? []));
        bars.push(...answer.bars);
        return !answer.favours;
      });
      // Only now is it known what the favours touch.
      if (!denied) return enough(favours) ? { favours, bars } : { bars };
      wishes = wishes.filter((wish) => wish !== denied);
    }
    return { bars };
  }

  #grant(wish: Favour, busy: readonly RoleId[], free: ReadonlySet<RoleId>, meter: Meter): Answer {
    const foci = priceFoci(listFoci(this.#rules, wish.role, (role) => free.has(role)));
    const isFinal = (answer: Answer): boolean => answer.favours !== undefined || answer.bars.length > 0;
    const dear: Favour[] = [];
    for (const { roles: touched } of foci.filter(({ cost }) => cost <= MOST_COST)) {
      const favour = { ...wish, touched };
      const answer = this.#glance(favour, busy, free, meter);
      if (!answer) dear.push(favour);
      else if (isFinal(answer)) return answer;
    }
    for (const favour of dear) {
      const answer = this.#search(favour, busy, free, meter);
      if (isFinal(answer)) return answer;
    }
    return { bars: [] };
  }

  /** `#search`, if it takes only a part of the states that are left. A dear focus must not hide a cheap one after it. */
  #glance(favour: Favour, busy: readonly RoleId[], free: ReadonlySet<RoleId>, meter: Meter): Answer | undefined {
    const key = `${nameFavours([favour])} ${busy}`;
    const share = Math.floor(meter.left * GLANCE);
    // With no states, it still gives an answer that is known.
    const most = share > (this.#glanced.get(key) ?? 0) * 2 ? share : 0;
    const answer = meter.attempt(() => this.#search(favour, busy, free, meter), most);
    if (!answer && most > 0) this.#glanced.set(key, most);
    return answer;
  }

  #search(favour: Favour, busy: readonly RoleId[], free: ReadonlySet<RoleId>, meter: Meter): Answer {
    const rules = this.#rules;
    const { kind, role, touched } = favour;
    const callers = touched.flatMap((each) => rules.of(each).deciders).filter((each) => free.has(each));
    const key = `${kind} ${role} ${touched} ${callers}`;
    const judge = (favours: readonly Favour[]): Judgement =>
      remember(this.#judgements, `${key} ${nameFavours(favours)}`, () =>
        judgeFavour(setMarkedScene(rules, favour, { safe: free, favours }, meter), favour, favours.length > 0),
      );
    const findBars = (earlier: readonly Bar[]): Bar[] =>
      earlier.flatMap((bar) => findBar(rules, favour, bar, meter) ?? []);

    const judgement = judge([]);
    if (judgement === 'safe') return { favours: [favour], bars: [] };
    if (judgement === 'suspect') return remember(this.#answers, key, () => ({ bars: findBars([NO_BAR]) }));
    if (!isCloseKnit(rules, touched)) return { bars: [] };
    // The favour may need one in its turn.
    return remember(this.#answers, `${key} ${busy} ${free.size}`, () => {
      const enough = (favours: readonly Favour[]): boolean => judge(favours) === 'safe';
      const { favours, bars } = this.#answer({ roles: touched, busy: [...busy, ...touched], enough }, meter);
      if (!favours) return { bars: findBars(bars) };
      return { favours: [{ ...favour, touched: [...touched, ...favours.flatMap((each) => each.touched)] }], bars: [] };
    });
  }
}

/** The favours that could help with the binding constraints of `roles`, the hardest to prove first. */
function listWishes(rules: Rules, roles: readonly RoleId[], free: ReadonlySet<RoleId>): Favour[] {
  const statements = roles.flatMap((role) => [...rules.of(role).nominations, ...rules.of(role).releases]);
  // A role that mostly depends on these belongs with them, and a wider focus will take it in.
  const isApart = (role: RoleId): boolean => {
    const named = listNamedBy(rules, role);
    return free.has(role) && named.filter((each) => roles.includes(each)).length * 2 <= named.length;
  };
  return (['give', 'take', 'lift', 'welcome'] as const).flatMap((kind) => {
    const tested = statements.filter(({ constraint }) => constraint?.negated === isTaking(kind)).flatMap(listTested);
    return [...new Set(tested)].filter(isApart).map((role) => ({ kind, role, touched: [role] }));
  });
}
