/** A moment in milliseconds as an ISO date, with the time of day unless that is midnight. */
export function isoOf(moment: number): string {
  return new Date(moment)
    .toISOString()
    .slice(0, 19)
    .replace(/(T00:00)?:00$/, "");
}
