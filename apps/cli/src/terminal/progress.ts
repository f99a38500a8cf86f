// Progress goes to standard error, and only on a terminal, so that logs and pipes stay clean.
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

let drawnAt: number | undefined;

export function showProgress(describe: () => string): void {
  if (!process.stderr.isTTY) return;
  if (drawnAt !== undefined && performance.now() - drawnAt < REDRAW_MILLISECONDS) return;
  drawnAt = performance.now();
  process.stderr.write(CLEAR_LINE + describe().slice(0, (process.stderr.columns || 80) - 1));
}

export function endProgress(): void {
  if (drawnAt !== undefined) process.stderr.write(CLEAR_LINE);
  drawnAt = undefined;
}

export function countingPolicies(task: string) {
  return (done: number, total: number) =>
    showProgress(() => `${task}: policy ${done + 1} of ${total}`);
}
