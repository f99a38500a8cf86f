import { addDays } from "date-fns/addDays";
import { formatISO } from "date-fns/formatISO";
import { orderShownBy, parseDate, type DateOrder } from "./dates.ts";

const DAYS_FROM_TODAY = new Map([
  ["yesterday", -1],
  ["today", 0],
  ["tomorrow", 1],
]);

/** The date on the user's own wall, which is not UTC's for much of the day. */
export function localDate(daysFromToday = 0): string {
  return formatISO(addDays(new Date(), daysFromToday), { representation: "date" });
}

/** A date that stands alone, such as a flag's, so that no other shows the order of day and month. */
export function parseTypedDate(text: string, place: string, order?: DateOrder): number {
  const typed = String(text).trim();
  const days = DAYS_FROM_TODAY.get(typed.toLowerCase());
  return parseDate(
    days === undefined ? typed : localDate(days),
    order ?? orderShownBy(typed),
    place,
  );
}
