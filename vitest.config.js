import { defineConfig } from "vitest/config";

// No test reaches the network, and reading these would slow each of the hundreds of processes started.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  ssr: { resolve: { conditions: ["@skirental/source", "node"] } },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    globalSetup: ["test/support/skipped.js"],
    expect: { requireAssertions: true },
    // The files of one worker share its modules, which are then loaded and optimised only once.
    isolate: false,
    maxWorkers: "100%",
    // A guard against hangs only. Speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
