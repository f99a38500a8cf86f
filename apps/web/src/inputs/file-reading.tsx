import type { ErrorDetails } from "@skirental/core";
import { useState } from "preact/hooks";
import type { Change, State } from "../state/state.ts";
import type { FileRequest } from "../worker/jobs.ts";
import { useChannel } from "../worker/use-job.ts";
import { sentence } from "./field.tsx";

type Status =
  | { readonly kind: "reading"; readonly name: string }
  | {
      readonly kind: "read";
      readonly name: string;
      readonly warnings: readonly string[];
      readonly before: Partial<State>;
    }
  | { readonly kind: "refused"; readonly error: ErrorDetails; readonly request: FileRequest };

function labelOf(choice: unknown): string {
  if (choice === true) return "Go on anyway";
  return typeof choice === "object" && choice !== null
    ? Object.values(choice).join(" · ")
    : String(choice);
}

function Refusal({
  error,
  onChoose,
}: {
  error: ErrorDetails;
  onChoose: (choice: unknown) => void;
}) {
  return (
    <div class="message problem" role="alert">
      <p>
        <strong>{error.place}</strong>: {sentence(error)}
      </p>
      <div class="choices">
        {error.choices?.map((choice, at) => (
          <button key={at} type="button" onClick={() => onChoose(choice)}>
            {labelOf(choice)}
          </button>
        ))}
      </div>
    </div>
  );
}

/** Reads files into the state. `status` says how it went, asks what a file left open, and offers to undo. */
export function useFileReading(job: "readList" | "readHistory", state: State, change: Change) {
  const channel = useChannel(job);
  const [status, setStatus] = useState<Status>();

  function accept(name: string, fields: Partial<State>, warnings: readonly string[] = []) {
    const before = Object.fromEntries(Object.entries(state).filter(([key]) => key in fields));
    change(fields);
    setStatus({ kind: "read", name, warnings, before });
  }

  async function read(file: File, settings: FileRequest["settings"] = {}) {
    setStatus({ kind: "reading", name: file.name });
    const { value, error } = await channel.ask({ file, settings });
    if (error) setStatus({ kind: "refused", error, request: { file, settings } });
    else accept(file.name, value.fields, value.warnings);
  }

  function undo(before: Partial<State>) {
    change(before);
    setStatus(undefined);
  }

  const view =
    status?.kind === "refused" ? (
      <Refusal
        error={status.error}
        onChoose={(choice) =>
          read(status.request.file, { ...status.request.settings, [status.error.setting!]: choice })
        }
      />
    ) : status?.kind === "read" ? (
      <p class="message" role="status">
        Loaded {status.name}. {status.warnings.slice(0, 4).join(" ")}{" "}
        <button type="button" class="link" onClick={() => undo(status.before)}>
          Undo
        </button>
      </p>
    ) : (
      status && (
        <p class="message" role="status">
          Reading {status.name}…
        </p>
      )
    );
  return { read, accept, status: view };
}

export function FileButton({ label, onFile }: { label: string; onFile: (file: File) => void }) {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        class="visually-hidden"
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.[0]) onFile(currentTarget.files[0]);
          currentTarget.value = "";
        }}
      />
    </label>
  );
}
