import { isMainThread } from "node:worker_threads";

if (isMainThread) void import("./run.ts").then(({ run }) => run());
else void import("./batch/worker.ts").then(({ serveRows }) => serveRows());
