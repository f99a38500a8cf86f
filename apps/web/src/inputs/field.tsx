import type { ErrorDetails } from "@skirental/core";
import { useId } from "preact/hooks";
import { sentence } from "../ui/prose.tsx";

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly onInput: (value: string) => void;
  readonly placeholder?: string;
  readonly type?: "date";
  readonly error?: ErrorDetails | undefined;
}

export function Field({ label, value, onInput, placeholder, type, error }: FieldProps) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        {...(type ? { type } : { type: "text" as const })}
        value={value}
        placeholder={placeholder}
        autocomplete="off"
        aria-invalid={error !== undefined}
        aria-describedby={error && `${id}-error`}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
      {error && (
        <p id={`${id}-error`} class="error" role="alert">
          {sentence(error)}
        </p>
      )}
    </div>
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [min: number, max: number, step: number];
  readonly onInput: (value: number) => void;
}

export function Slider({ label, value, range: [min, max, step], onInput }: SliderProps) {
  return (
    <label class="slider">
      <span>
        {label} <strong>{value.toFixed(2)}</strong>
      </span>
      <input
        type="range"
        min={min}
        max={max}
        step={step}
        value={value}
        onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}
