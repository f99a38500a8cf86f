// An install from git runs this under npm, and needs the CLI built. pnpm runs it on every install,
// and must not start another. The user agent cannot tell them apart: npm inherits pnpm's.
import { setUp } from "./workspace.js";

if (process.env.npm_execpath?.endsWith("npm-cli.js")) setUp("cli");
