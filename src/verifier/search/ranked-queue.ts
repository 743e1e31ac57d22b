/** Hands out items by rank, the lowest first, and those of one rank in the order they came. It may grow meanwhile. */
export class RankedQueue<T> {
  readonly #ranks: { readonly items: T[]; done: number }[] = [];
  #lowest = 0;

  /** `rank` is a small whole number. */
  add(item: T, rank: number): void {
    this.#ranks[rank] ??= { items: [], done: 0 };
    this.#ranks[rank].items.push(item);
    this.#lowest = Math.min(this.#lowest, rank);
  }

  *[Symbol.iterator](): Generator<T> {
    while (this.#lowest < this.#ranks.length) {
      const rank = this.#ranks[this.#lowest];
      if (rank && rank.done < rank.items.length) yield rank.items[rank.done++] as T;
      else this.#lowest++;
    }
  }
}
