import { Heap } from "../heap.ts";

/** A cost in coins: a float while sums stay below 2^53, where it is exact and much faster. */
export type Cost = number | bigint;

/** A corner extended by one option, which may become a corner itself. */
export interface Candidate {
  cost: Cost;
  cover: number;
  /** The option's place in the order by rate. */
  rank: number;
  parent: number;
}

interface Waiting extends Candidate {
  behind: Waiting | undefined;
}

/** Gives up candidates by rising cost. At one cost the longest cover wins, then the best rate. */
export interface CandidateQueue {
  /** Candidates held beyond the queue's fixed allocation. */
  readonly size: number;
  add(cost: Cost, cover: number, rank: number, parent: number): void;
  /** The next candidate, unless it costs more than `most`. It is valid until the next call. */
  take(most: Cost): Candidate | undefined;
}

/**
 * For prices of any size. Corners arrive by rising cost, so the candidates of one option are in
 * order already, and only the head of each option's lane competes in the heap.
 */
export class LaneQueue implements CandidateQueue {
  readonly #heads = new Heap<Waiting>(
    (a, b) =>
      a.cost < b.cost ||
      (a.cost === b.cost && (a.cover > b.cover || (a.cover === b.cover && a.rank < b.rank))),
  );
  readonly #tails: (Waiting | undefined)[];
  size = 0;

  constructor(options: number) {
    this.#tails = new Array<undefined>(options).fill(undefined);
  }

  add(cost: Cost, cover: number, rank: number, parent: number): void {
    const candidate = { cost, cover, rank, parent, behind: undefined };
    const tail = this.#tails[rank];
    if (tail) tail.behind = candidate;
    else this.#heads.push(candidate);
    this.#tails[rank] = candidate;
    this.size++;
  }

  take(most: Cost): Candidate | undefined {
    const candidate = this.#heads.least;
    if (!candidate || candidate.cost > most) return undefined;
    this.#heads.pop();
    if (candidate.behind) this.#heads.push(candidate.behind);
    else this.#tails[candidate.rank] = undefined;
    this.size--;
    return candidate;
  }
}

/** For many options with small prices: one slot per cost, in a ring as wide as the top price. */
export class RingQueue implements CandidateQueue {
  readonly size = 0;
  readonly #covers: Float64Array;
  readonly #ranks: Int32Array;
  readonly #parents: Int32Array;
  readonly #mask: number;
  readonly #taken = { cost: 0, cover: 0, rank: 0, parent: 0 };

  constructor(topPrice: number) {
    const size = 2 ** Math.ceil(Math.log2(topPrice + 1));
    this.#mask = size - 1;
    this.#covers = new Float64Array(size);
    this.#ranks = new Int32Array(size);
    this.#parents = new Int32Array(size);
  }

  add(cost: number, cover: number, rank: number, parent: number): void {
    const slot = cost & this.#mask;
    const rival = this.#covers[slot]!;
    if (cover < rival || (cover === rival && rank >= this.#ranks[slot]!)) return;
    this.#covers[slot] = cover;
    this.#ranks[slot] = rank;
    this.#parents[slot] = parent;
  }

  take(most: number): Candidate | undefined {
    const taken = this.#taken;
    let cost = taken.cost;
    while (cost < most && this.#covers[cost & this.#mask] === 0) cost++;
    const slot = cost & this.#mask;
    taken.cost = cost;
    if (this.#covers[slot] === 0) return undefined;
    taken.cover = this.#covers[slot]!;
    taken.rank = this.#ranks[slot]!;
    taken.parent = this.#parents[slot]!;
    this.#covers[slot] = 0;
    return taken;
  }
}
