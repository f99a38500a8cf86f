import type { DateRange } from "@skirental/core";
import { formatIso } from "@skirental/core/support";
import { parseTypedDate } from "../cells/today.ts";

/** Parts "4 from 2027-04-01 until 2028-01-01" into what it says and when. Either date may be absent. */
export function takeDates(text: string, place: string): { what: string; dates: DateRange } {
  const [, before = text, until] =
    /^(.*?),? ?\b(?:until|till|ends?|ending|expires|expiring|to)(?: on)? (.+)$/i.exec(text) ?? [];
  const [, what = before, from] =
    /^(.*?),? ?\b(?:from|since|starting|starts)(?: on)? (.+)$/i.exec(before) ?? [];
  const iso = (date: string) => formatIso(parseTypedDate(date, place));
  return {
    what: what.trim(),
    dates: { ...(from && { from: iso(from) }), ...(until && { until: iso(until) }) },
  };
}
