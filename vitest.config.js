import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

// No test reaches the network, and reading these would slow each of the hundreds of processes started.
delete process.env.NODE_EXTRA_CA_CERTS;

/** Vitest starts with the largest files. These two are small and slow, and would run on alone at the end. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => Number(!/\/(docs|promises)\.test/.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  ssr: { resolve: { conditions: ["@skirental/source", "node"] } },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    globalSetup: ["test/support/skipped.js"],
    expect: { requireAssertions: true },
    // The files of one worker share its modules, which are then loaded and optimised only once.
    isolate: false,
    sequence: { sequencer: SlowestFirst },
    maxWorkers: "100%",
    // A guard against hangs only. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
