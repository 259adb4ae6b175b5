import { hash } from "node:crypto";

/** Choices that one seed always makes alike. */
export class Random {
  #seed;
  #draws = 0;

  constructor(seed) {
    this.#seed = seed;
  }

  /** A whole number from 0 up to, and without, the limit. */
  below(limit) {
    return Number.parseInt(hash("md5", `${this.#seed} ${this.#draws++}`).slice(0, 8), 16) % limit;
  }

  chance(share) {
    return this.below(1000) < share * 1000;
  }

  /** Undefined from an empty list. */
  pick(items) {
    return items[this.below(items.length || 1)];
  }

  /** Keeps each item by chance. */
  some(items, share) {
    return items.filter(() => this.chance(share));
  }

  shuffled(items) {
    const left = [...items];
    return items.map(() => left.splice(this.below(left.length), 1)[0]);
  }

  /** Up to `count` different items. */
  sample(items, count) {
    return this.shuffled(items).slice(0, count);
  }
}
