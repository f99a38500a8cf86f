import { useId } from "preact/hooks";

interface Props<Value extends string> {
  readonly label: string;
  readonly labels: Readonly<Record<Value, string>>;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Segments<Value extends string>({ label, labels, value, onChange }: Props<Value>) {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {(Object.keys(labels) as Value[]).map((choice) => (
        <label key={choice}>
          <input
            type="radio"
            name={name}
            class="visually-hidden"
            checked={choice === value}
            onChange={() => onChange(choice)}
          />
          {labels[choice]}
        </label>
      ))}
    </div>
  );
}
