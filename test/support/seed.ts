import fc from "fast-check";

// FC_SEED and FC_RUNS widen the search by hand; the default run is the same every time.
fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 20231205),
  numRuns: Number(process.env.FC_RUNS ?? 100),
});
