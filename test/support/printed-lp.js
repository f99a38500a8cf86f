/** The button LP row for row as the paper prints it, with b_j in place of j. Shared with the benchmark. */
export function fillPrintedLp(program, prices, lambda) {
  const last = prices.length;
  const arcs = [];
  for (let t = 0; t < last; t++) for (let j = t + 1; j <= last; j++) arcs.push({ t, j });
  program.addColumns([1, ...arcs.map(() => 0)].map((cost) => ({ cost, indices: [], values: [] })));
  const row = (coefficient, gamma, limits) => {
    const values = [gamma, ...arcs.map(coefficient)];
    const indices = [...values.keys()].filter((index) => values[index] !== 0);
    return { indices, values: indices.map((index) => values[index]), ...limits };
  };
  program.addRows([
    row(({ t }) => Number(t === 0), 0, { lower: 1, upper: 1 }),
    ...prices
      .slice(1)
      .map((_, at) =>
        row(({ t, j }) => Number(t === at + 1) - Number(j === at + 1), 0, { lower: 0, upper: 0 }),
      ),
    ...prices.map((price, at) =>
      row(({ t, j }) => (t <= at ? prices[j - 1] : 0), -price, { upper: 0 }),
    ),
    row(({ j }) => prices[j - 1], 0, { upper: (1 + lambda) * prices[last - 1] }),
  ]);
}
