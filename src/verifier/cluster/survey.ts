import { Focus } from '../focus/focus.ts';
import type { Scene } from '../focus/walk.ts';
import { type Outline, Outlines } from '../sketch/outlines.ts';
import { type Border, Borders } from './borders.ts';
import type { Cluster } from './clusters.ts';

/** What is known of one cluster with one view of the border. */
interface Sheet {
  readonly outlines: Map<string, Outline>;
  /** The whole borders of which it is the view. */
  readonly borders: Border[];
  /** The views that it turns into by steps of this cluster, and by steps of the others. */
  readonly steps: Set<Border>;
  readonly shifts: Set<Border>;
}

export interface Chart {
  readonly cluster: Cluster;
  readonly scene: Scene;
  readonly outlines: Outlines;
  readonly sheets: Map<Border, Sheet>;
}

/**
 * Explores each cluster of a focus apart, showing it only how the others can change the border. The cost is the sum of
 * theirs and not the product. Every real state has a border at which each cluster has an outline for its share.
 */
export class Survey {
  readonly scene: Scene;
  readonly charts: readonly Chart[];
  readonly #borders: Borders;
  readonly #reached = new Set<Border>();
  readonly #waitingBorders = new Set<Border>();
  readonly #waitingOutlines = new Map<Outline, Chart>();

  constructor(scene: Scene, clusters: readonly Cluster[]) {
    const { focus: whole } = scene;
    this.scene = scene;
    this.#borders = new Borders(whole, clusters);
    this.charts = clusters.map((cluster) => {
      const focus = new Focus(whole.rules, cluster, whole.start, { safe: whole.safe, whole });
      const own = { ...scene, focus, outside: this.#borders.around(cluster) };
      return { cluster, scene: own, outlines: new Outlines(own), sheets: new Map() };
    });
  }

  /** Every border that can come about. If the meter stops it, the next call goes on from there. */
  listBorders(): Border[] {
    for (const chart of this.charts) {
      const { focus, outside } = chart.scene;
      const cast = focus.cast.map(({ profile }) => profile);
      this.#add(chart, chart.outlines.of(cast, outside.first));
    }
    this.#reach(this.#borders.first);
    while (this.#waitingOutlines.size + this.#waitingBorders.size > 0) {
      for (const [outline, chart] of this.#waitingOutlines) {
        this.#exploreOutline(chart, outline);
        this.#waitingOutlines.delete(outline);
      }
      for (const border of this.#waitingBorders) {
        this.#exploreBorder(border);
        this.#waitingBorders.delete(border);
      }
    }
    return [...this.#reached];
  }

  /** The cluster's outlines at a border, and its view of that. */
  look(chart: Chart, border: Border): { readonly view: Border; readonly outlines: readonly Outline[] } {
    const view = this.#borders.view(border, chart.cluster);
    return { view, outlines: [...openSheet(chart, view).outlines.values()] };
  }

  #exploreOutline(chart: Chart, outline: Outline): void {
    const { borders, steps, shifts } = openSheet(chart, viewOf(outline));
    chart.outlines.forEachNext(outline, (next) => {
      this.#add(chart, next);
      if (viewOf(next) === viewOf(outline) || steps.has(viewOf(next))) return;
      steps.add(viewOf(next));
      for (const border of borders) this.#waitingBorders.add(border);
    });
    for (const view of shifts) this.#add(chart, chart.outlines.shift(outline, view));
  }

  #exploreBorder(border: Border): void {
    const borders = this.#borders;
    for (const mover of this.charts) {
      for (const step of openSheet(mover, borders.view(border, mover.cluster)).steps) {
        const next = borders.follow(border, mover.cluster, step);
        this.#reach(next);
        for (const chart of this.charts)
          if (chart !== mover)
            this.#show(chart, borders.view(border, chart.cluster), borders.view(next, chart.cluster));
      }
    }
  }

  #show(chart: Chart, from: Border, to: Border): void {
    const { outlines, shifts } = openSheet(chart, from);
    if (from === to || shifts.has(to)) return;
    for (const outline of outlines.values()) this.#add(chart, chart.outlines.shift(outline, to));
    shifts.add(to);
  }

  #reach(border: Border): void {
    if (this.#reached.has(border)) return;
    this.scene.meter.spend();
    this.#reached.add(border);
    this.#waitingBorders.add(border);
    for (const chart of this.charts) openSheet(chart, this.#borders.view(border, chart.cluster)).borders.push(border);
  }

  #add(chart: Chart, outline: Outline): void {
    const { outlines } = openSheet(chart, viewOf(outline));
    const known = outlines.get(outline.key);
    const merged = known ? chart.outlines.merge(known, outline) : outline;
    if (merged === known) return;
    this.scene.meter.spend();
    if (known) this.#waitingOutlines.delete(known);
    outlines.set(outline.key, merged);
    this.#waitingOutlines.set(merged, chart);
  }
}

function openSheet({ sheets }: Chart, view: Border): Sheet {
  const sheet = sheets.get(view) ?? { outlines: new Map(), borders: [], steps: new Set(), shifts: new Set() };
  sheets.set(view, sheet);
  return sheet;
}

function viewOf({ setting }: Outline): Border {
  return setting.horizon as Border;
}
