import { useDropAndPaste } from "../files/use-drop-and-paste.ts";
import { summarize } from "../plan/summary.ts";
import { current } from "../state/planning.ts";
import { Prose } from "../ui/prose.tsx";
import { ForecastEditor } from "./forecast-editor.tsx";
import { ListCard } from "./list-card.tsx";
import { More } from "./more.tsx";
import type { InputProps } from "./props.ts";
import { SafetySlider } from "./safety-slider.tsx";
import { UseEditor } from "./use-editor.tsx";

export function Inputs(props: InputProps) {
  const planned = current(props.planning);
  useDropAndPaste(props.files);
  return (
    <div class="inputs stack">
      {/* On a phone the answer scrolls out of sight as the inputs are changed. */}
      <p class="echo" aria-hidden="true">
        <Prose>{planned ? summarize(planned).headline : "No answer yet"}</Prose>
      </p>
      <ListCard {...props} />
      <UseEditor {...props} />
      <ForecastEditor {...props} />
      {props.state.use === "unbroken" && <SafetySlider {...props} />}
      <More {...props} />
    </div>
  );
}
