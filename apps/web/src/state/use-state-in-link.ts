import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { exampleFields, EXAMPLES } from "./examples.ts";
import { decodeLink, encodeLink } from "./link.ts";
import { blankState, type Change, type State } from "./state.ts";

export interface Opening {
  readonly state: State;
  readonly notice?: string | undefined;
}

const SAVE_DELAY_MILLISECONDS = 250;

export async function openingState(): Promise<Opening> {
  const link = location.hash.length > 1 ? await decodeLink(location.hash) : undefined;
  if (link && "state" in link) return link;
  const state = { ...blankState(), ...(await exampleFields(EXAMPLES[0])) };
  return { state, notice: link && `${link.problem} An example is shown instead.` };
}

/** The page's state, kept in step with the address so that reloading or bookmarking loses nothing. */
export function useStateInLink(
  first: State,
  onNotice: (notice: string | undefined) => void,
): [State, Change] {
  const [state, setState] = useState(first);
  const latest = useRef(state);
  latest.current = state;

  useEffect(() => {
    // Until the user changes something, a link that could not be read stays in the address bar.
    if (state === first) return;
    const timer = setTimeout(async () => {
      const fragment = await encodeLink(state);
      if (latest.current === state) history.replaceState(null, "", fragment);
    }, SAVE_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state]);

  useEffect(() => {
    const follow = async () => {
      if (location.hash.length <= 1) return;
      const link = await decodeLink(location.hash);
      if ("state" in link) setState(link.state);
      onNotice("problem" in link ? link.problem : undefined);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  return [state, useCallback((changes) => setState((before) => ({ ...before, ...changes })), [])];
}
