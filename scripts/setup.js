// Usage: node scripts/setup.js [app]. Installs, then builds one app or everything.
import { setUp } from "./workspace.js";

setUp(process.argv[2]);
