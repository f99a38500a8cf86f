/**
 * The best lottery as one flow LP over all periods up to `horizon`. Column 0 is γ, the next `horizon`
 * are the expected spending by each period, and the rest are purchases. Shared with the benchmark.
 */
export function fillFlowLp(program, terms, opt, horizon, caps) {
  const none = { indices: [], values: [] };
  program.addRows(
    Array.from({ length: 2 * horizon }, (_, row) => ({
      ...none,
      lower: Number(row === 0),
      upper: Number(row === 0),
    })),
  );
  const columns = [{ cost: 1, ...none }];
  for (let n = 0; n < horizon; n++) {
    const later = n + 1 < horizon ? [horizon + n + 1] : [];
    columns.push({
      cost: 0,
      indices: [horizon + n, ...later],
      values: [1, ...later.map(() => -1)],
    });
  }
  for (let n = 0; n < horizon; n++) {
    for (const { price, periods } of terms) {
      const next = n + periods < horizon ? [n + periods] : [];
      columns.push({
        cost: 0,
        indices: [n, ...next, horizon + n],
        values: [1, ...next.map(() => -1), -price],
      });
    }
  }
  program.addColumns(columns);
  program.addRows(
    caps.map(({ ends, cap }) => {
      const optimum = ends.reduce((sum, t) => sum + opt[t], 0);
      const distinct = [...new Set(ends)];
      const values = distinct.map((t) => ends.filter((end) => end === t).length / optimum);
      return {
        indices: [0, ...distinct],
        values: [cap === undefined ? -1 : 0, ...values],
        upper: cap ?? 0,
      };
    }),
  );
}

/** One row for each period from `from` to `to`: under `cap`, or under γ if there is none. */
export function eachPeriod(from, to, cap) {
  return Array.from({ length: to - from + 1 }, (_, at) => ({ ends: [from + at], cap }));
}
