import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";

interface Props {
  readonly title: string;
  /** What is set inside, so that nothing acts unseen while it is shut. */
  readonly inForce?: readonly (string | false)[];
  /** Opens it. Only the user shuts it. */
  readonly needsAttention?: boolean;
  readonly isCard?: boolean;
  readonly children: ComponentChildren;
}

/** A panel that is one step further in. Its content is neither drawn nor computed while it is shut. */
export function Disclosure({ title, inForce = [], needsAttention, isCard, children }: Props) {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => void (needsAttention && setOpen(true)), [needsAttention]);
  const settings = inForce.filter(Boolean).join(" · ");
  return (
    <details
      class={isCard ? "card" : undefined}
      open={isOpen}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        {title}
        {settings && <span class="in-force">{settings}</span>}
      </summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}
