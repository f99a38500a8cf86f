import { useEffect } from "preact/hooks";
import type { Files } from "./use-files.ts";

/** Outside a field any text may be a row. Inside one, only text that could not be meant for it alone. */
function isTable(text: string, target: EventTarget | null): boolean {
  if (!(target instanceof HTMLInputElement) || target.type !== "text") return /\d/.test(text);
  const isCell = target.closest(".editor") !== null;
  return /[\t\n]/.test(text) || (isCell && /^[^,;|]*\p{L}[^,;|]*([,;|])[^,;|]*\d.*\1./u.test(text));
}

/** Files may be dropped, and tables pasted, anywhere on the page. */
export function useDropAndPaste({ open, paste }: Files): void {
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    addEventListener(
      "dragover",
      (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
      { signal },
    );
    addEventListener(
      "drop",
      (event) => {
        const files = [...(event.dataTransfer?.files ?? [])];
        if (files.length === 0) return;
        event.preventDefault();
        void open(files);
      },
      { signal },
    );
    addEventListener(
      "paste",
      (event) => {
        const text = event.clipboardData?.getData("text/plain") ?? "";
        const files = text === "" ? [...(event.clipboardData?.files ?? [])] : [];
        if (event.defaultPrevented || (files.length === 0 && !isTable(text.trim(), event.target)))
          return;
        event.preventDefault();
        const row =
          event.target instanceof Element ? event.target.closest<HTMLElement>("[data-row]") : null;
        void (files.length > 0
          ? open(files)
          : paste(text, row ? Number(row.dataset.row) : undefined));
      },
      { signal },
    );
    return () => stop.abort();
  }, []);
}
