import type { Belief, Circumstances } from "@skirental/core/internal";

/** A plan asks the same of one belief several times, so each answer is kept for as long as the belief is. */
export class Remembered<Answer> {
  readonly #byBelief = new WeakMap<Belief, Map<string, Answer>>();

  /** `settings` is whatever else the answer depends on. */
  get(
    belief: Belief,
    { bought, possible }: Circumstances,
    find: () => Answer,
    settings?: unknown,
  ): Answer {
    const answers = this.#byBelief.get(belief) ?? new Map<string, Answer>();
    const key = JSON.stringify([bought, possible, settings]);
    if (!answers.has(key)) this.#byBelief.set(belief, answers.set(key, find()));
    return answers.get(key)!;
  }
}
