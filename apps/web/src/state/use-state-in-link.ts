import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { exampleFields, EXAMPLES } from "./examples.ts";
import { decodeLink, encodeLink } from "./link.ts";
import { blankState, type Change, type State, type View } from "./state.ts";

export interface Opening {
  readonly state: State;
  readonly notice?: string | undefined;
}

/** Marks an entry of the browser's history. Entries of one `question` differ only in their view. */
interface Entry {
  readonly question: number;
  readonly view: View;
}

const SAVE_DELAY_MILLISECONDS = 250;

export async function openingState(): Promise<Opening> {
  const link = location.hash.length > 1 ? await decodeLink(location.hash) : undefined;
  if (link && "state" in link) return link;
  const state = { ...blankState(), ...exampleFields(EXAMPLES.gym) };
  return { state, notice: link && `${link.problem} An example is shown instead.` };
}

/** The page's state, kept in step with the address so that reloading or bookmarking loses nothing. */
export function useStateInLink(
  first: State,
  onNotice: (notice: string | undefined) => void,
): { state: State; change: Change; goTo: (view: View) => void } {
  const [state, setState] = useState(first);
  const latest = useRef(state);
  latest.current = state;
  const question = useRef(Math.random());
  const change = useCallback<Change>(
    (changes) => setState((before) => ({ ...before, ...changes })),
    [],
  );

  useEffect(() => {
    // Until the user changes something, a link that could not be read stays in the address bar.
    if (state === first) return;
    const timer = setTimeout(async () => {
      const { fragment } = await encodeLink(state);
      if (latest.current === state) history.replaceState(history.state, "", fragment);
    }, SAVE_DELAY_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [state]);

  useEffect(() => {
    const follow = async ({ state: entry }: { state: Entry | null }) => {
      // Going back changes the view, and keeps what has been typed since.
      if (entry?.question === question.current || location.hash.length <= 1)
        return change({ view: entry?.view ?? "plan" });
      const link = await decodeLink(location.hash);
      question.current = entry?.question ?? Math.random();
      if ("state" in link) setState({ ...link.state, view: entry?.view ?? link.state.view });
      onNotice("problem" in link ? link.problem : undefined);
    };
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);

  function goTo(view: View) {
    if (view === state.view) return;
    history.replaceState({ question: question.current, view: state.view } satisfies Entry, "");
    history.pushState({ question: question.current, view } satisfies Entry, "");
    change({ view });
  }
  return { state, change, goTo };
}
