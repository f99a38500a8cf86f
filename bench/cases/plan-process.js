import assert from "node:assert/strict";
import { fromRoot, reference } from "../../test/support/paths.js";
import { CLI, race, report, runNode } from "../measure.js";

const planning = (list, forecast, ...more) => [
  CLI,
  "plan",
  fromRoot(`examples/${list}.csv`),
  "--forecast",
  forecast,
  ...more,
];
const bareNode = () => runNode(["-e", "0"]);

for (const [list, within] of [
  ["equipment", 4],
  ["aws-m5-large", 6],
  ["azure-d2s-v3", 6],
]) {
  const { forecast, robustness } = reference.tailored.find(
    (row) => row.list === list && row.consistency === 1.25,
  );
  const { stdout, megabytes } = runNode(planning(list, forecast), { measuresMemory: true });
  assert.ok(stdout.includes(`(${robustness.toFixed(2)}×)`));
  const times = await race(() => runNode(planning(list, forecast)), bareNode, 21);
  report(`a whole \`plan\` process (${list})`, "`node -e 0`", times, megabytes, { within });
}

const runs = reference.optimum.flatMap(({ list, duration }) =>
  ["deterministic", "randomized"].map((policy) => {
    const args = planning(list, duration, "--policy", policy);
    const { consistency, robustness, guarantee } = JSON.parse(runNode([...args, "--json"]).stdout);
    assert.ok(
      consistency <= guarantee.consistency + 1e-9 && robustness <= guarantee.robustness + 1e-9,
    );
    return { name: `${policy}, ${list}`, args, ...runNode(args, { measuresMemory: true }) };
  }),
);
const [{ name, args, megabytes }] = runs.toSorted((a, b) => b.megabytes - a.megabytes);
report(
  `the paper's policies, hungriest example (${name})`,
  "`node -e 0`",
  await race(() => runNode(args), bareNode, 5),
  megabytes,
  { megabytes: 200 },
);
