// Slow, plain references. They share no code with the packages.

export const termsOf = (list) =>
  list.options.map(({ name, cost, periods }) => ({ name, price: Number(cost), periods }));

/** opt(t) for every t up to `horizon`, by the textbook table. */
export function optTable(list, horizon) {
  const table = [0];
  const terms = termsOf(list);
  for (let t = 1; t <= horizon; t++) {
    table[t] = Math.min(
      ...terms.map(({ price, periods }) => price + table[Math.max(0, t - periods)]),
    );
  }
  return table;
}

/** What has been paid by each period, for steps that last at least `horizon` periods. */
export function replay(list, steps, horizon) {
  const byName = new Map(termsOf(list).map((term) => [term.name, term]));
  const paid = [0];
  let [step, bought, covered] = [0, 0, 0];
  for (let t = 1; t <= horizon; t++) {
    paid[t] = paid[t - 1];
    if (covered >= t) continue;
    while (bought === steps[step].count) [step, bought] = [step + 1, 0];
    const { price, periods } = byName.get(steps[step].option);
    paid[t] += price;
    covered += periods;
    bought++;
  }
  return paid;
}

export function worstRatio(paid, opt, from = 1, to = paid.length - 1) {
  let worst = 0;
  for (let t = from; t <= to; t++) worst = Math.max(worst, paid[t] / opt[t]);
  return worst;
}

/** Every schedule that starts with `prefix` and buys within `horizon` periods, as what it pays by each period. */
export function* everySchedule(list, prefix, horizon, lastPurchase) {
  const terms = termsOf(list);
  function* extend(steps, covered) {
    if (covered === Infinity) return yield replay(list, steps, horizon);
    for (const { name, periods } of terms) {
      if (covered < lastPurchase || periods === Infinity) {
        yield* extend([...steps, { option: name, count: 1 }], covered + periods);
      }
    }
  }
  yield* extend(prefix, coverOf(list, prefix));
}

export function coverOf(list, steps) {
  const terms = termsOf(list);
  return steps.reduce(
    (sum, { option, count }) => sum + count * terms.find(({ name }) => name === option).periods,
    0,
  );
}

/** Whether any schedule keeps its spending within `allowed[t]` in every period. */
export function canStayWithin(list, allowed) {
  const horizon = allowed.length - 1;
  const least = new Array(horizon + 1).fill(Infinity);
  least[0] = 0;
  for (let covered = 0; covered < horizon; covered++) {
    for (const { price, periods } of termsOf(list)) {
      const [spent, next] = [least[covered] + price, Math.min(horizon, covered + periods)];
      let fits = spent < least[next];
      for (let t = covered + 1; fits && t <= next; t++) fits = spent <= allowed[t];
      if (fits) least[next] = spent;
    }
  }
  return least[horizon] < Infinity;
}

/** The chance that a guessed need outlasts `time`, as docs/mathematics.md prints it. */
export function outlasts({ low, median, high }, time) {
  if (time < low) return 1 - (0.1 * time) / low;
  if (time > high) return 0.1 * (high / time) ** 2;
  const width = time < median ? median / low : high / median;
  return 1 / (1 + 9 ** (Math.log(time / median) / Math.log(width)));
}

/** Entry c is the chance that the need outlasts c periods, given the certainties and `elapsed` periods. */
export function survivalTable(
  outlastsPeriods,
  horizon,
  { least = 0, most = Infinity, elapsed = 0 } = {},
) {
  const clamped = (c) => (c < least ? 1 : c >= most ? 0 : outlastsPeriods(c));
  const given = elapsed > 0 ? clamped(elapsed) : 1;
  return Array.from({ length: horizon }, (_, c) => (c < elapsed ? 1 : clamped(c) / given));
}

/** The mean of a table of amounts by period. A need that outlasts the survival table ends with it. */
export function meanOf(amounts, survival) {
  return survival.reduce(
    (sum, chance, c) => sum + (chance - (survival[c + 1] ?? 0)) * amounts[c + 1],
    0,
  );
}

/** The least expected cost of the purchases from `covered` on, by trying every option in every period. */
export function leastExpectedCost(list, survival, covered = 0) {
  const terms = termsOf(list);
  const least = new Float64Array(survival.length);
  for (let c = survival.length - 1; c >= covered; c--) {
    least[c] = Math.min(
      ...terms.map(({ price, periods }) => survival[c] * price + (least[c + periods] ?? 0)),
    );
  }
  return least[covered] ?? 0;
}
