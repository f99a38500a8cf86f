import type { WhatIf } from "../worker/planned.ts";

/** How the answer moves with the input above it. */
export function WhatIfs({ rows }: { rows: readonly WhatIf[] | undefined }) {
  if (!rows || rows.length === 0) return null;
  return (
    <dl class="what-ifs">
      {rows.map(({ change, answer }) => (
        <div key={change}>
          <dt>{change}</dt>
          <dd>{answer}</dd>
        </div>
      ))}
    </dl>
  );
}
