import type { RoleId } from '../../language/policy.ts';
import type { Focus } from '../focus/focus.ts';
import type { Horizon } from '../focus/outside.ts';
import { type Move, type Profile, type Standing, standingOf } from '../focus/profile.ts';
import type { Scene } from '../focus/walk.ts';
import { covers, type Setting, type Sketch, Sketches, type Turn } from './sketch.ts';

/** Where some gains and losses of roles leave a fixed list of actors. Unlike an outline, it can be acted out. */
export interface Run {
  /** One for each actor, always in the same order. */
  readonly turns: readonly Turn[];
  readonly setting: Setting;
  readonly step?: Step & { readonly before: Run };
}

interface Step {
  readonly actor: number;
  readonly move: Move;
}

/** A run's sketches in an order that ignores names, and whether a later run stands for all that it does. */
interface Entry {
  readonly run: Run;
  readonly sorted: readonly Sketch[];
  covered: boolean;
}

/**
 * The runs of a focus with `count` actors in each circle, the shortest first, but for those that another covers.
 * The `still` roles do not change hands.
 */
export function* listRuns(scene: Scene, count: number, still: readonly RoleId[] = []): Generator<Run> {
  const { focus, outside, meter } = scene;
  const sketches = new Sketches(scene);
  const widest = new Map<string, Entry[]>();
  const queue: Entry[] = [];

  const add = (actors: readonly Sketch[], horizon: Horizon, step?: Run['step']): void => {
    const setting = sketches.findSetting(actors, horizon);
    const turns = actors.map((each) => sketches.findTurn(each, setting));
    const sorted = turns
      .map(({ sketch }) => sketch)
      .sort((a, b) => a.base.id - b.base.id || a.pending.length - b.pending.length);
    const key = setting.horizon.code + sorted.map(({ base }) => base.code).join('');
    const alike = widest.get(key) ?? [];
    if (alike.some((other) => coversEach(other.sorted, sorted))) return;
    meter.spend();
    for (const other of alike) other.covered = coversEach(sorted, other.sorted);
    const entry = { run: { turns, setting, step }, sorted, covered: false };
    widest.set(key, [...alike.filter(({ covered }) => !covered), entry]);
    queue.push(entry);
  };

  add(
    listCast(focus, count).map((profile) => sketches.of(profile)),
    outside.first,
  );
  for (const { run: before, covered } of queue) {
    if (covered) continue;
    yield before;
    const actors = before.turns.map(({ sketch }) => sketch);
    before.turns.forEach(({ sketch, changes }, actor) => {
      if (actors.indexOf(sketch) < actor) return;
      for (const { move, next } of changes)
        if (!still.includes(move.statement.role))
          add(actors.with(actor, next), before.setting.horizon, { before, actor, move });
    });
  }
}

/** The requests and votes, one by one, that take the run's actors to `profiles`, which its sketches stand for. */
export function spellOut(focus: Focus, end: Run, profiles: readonly Profile[]): Move[] {
  // Going backwards, a vote calls for the move that left its request as it found it.
  const wanted = profiles.map(({ standings }) => new Set<Standing>(standings.filter(({ request }) => request)));
  const backwards: Step[] = [];
  const add = ({ actor, move }: Step): void => {
    backwards.push({ actor, move });
    const standing = standingOf(move.from, move.statement.role);
    if (standing.request) wanted[actor]?.add(standing);
  };
  let first = end;
  for (let run: Run | undefined = end; run; run = run.step?.before) {
    for (const [actor, standings] of wanted.entries()) {
      for (const standing of standings) {
        const move = run.turns[actor]?.causes.get(standing);
        if (move && standings.delete(standing)) add({ actor, move });
      }
    }
    if (run.step) add(run.step);
    first = run;
  }

  // A sketch's moves leave out what else is pending on the actor.
  const actors = first.turns.map(({ sketch }) => sketch.base);
  return backwards.reverse().map(({ actor, move: { statement, op, party, result } }) => {
    const move = focus
      .movesOf(actors[actor] as Profile)
      .find((it) => it.statement === statement && it.op === op && it.party === party && it.result === result) as Move;
    actors[actor] = focus.after(move);
    return move;
  });
}

function listCast(focus: Focus, count: number): Profile[] {
  return focus.circles.flatMap((circle) => {
    const own = focus.cast.map(({ profile }) => profile).filter((profile) => profile.circle === circle);
    const isCrowded = circle.roles.some((role) => focus.multi.includes(role));
    const most = isCrowded ? count : Math.min(count, circle.roles.length);
    return [...own, ...Array.from({ length: most - own.length }, () => focus.blank(circle, false))];
  });
}

function coversEach(one: readonly Sketch[], other: readonly Sketch[]): boolean {
  return one.every((each, place) => covers(each, other[place] as Sketch));
}
