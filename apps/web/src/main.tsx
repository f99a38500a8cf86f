import { render } from "preact";
import { App } from "./app.tsx";
import { openingState } from "./state/use-state-in-link.ts";
import "./styles/base.css";
import "./styles/inputs.css";
import "./styles/results.css";

render(<App opening={await openingState()} />, document.getElementById("app")!);
