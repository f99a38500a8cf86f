// The least expected cost under a cap on spending is a resource-constrained shortest path. Each
// state keeps its undominated pairs (spent, expected cost). Where there are more than `width`,
// neighbours are merged: keeping one of them yields a real schedule, and keeping the best of both
// coordinates yields a lower bound.
import type { Step } from "@skirental/core";
import { mergeSteps, type Offer } from "@skirental/core/internal";
import type { Situation } from "../situation.ts";
import type { Outlook } from "./outlook.ts";

interface Label {
  readonly spent: number;
  /** The expected cost of the purchases made since the start of the search. */
  readonly cost: number;
  readonly offer: Offer | undefined;
  readonly count: number;
  /** The label before this run of `offer`. */
  readonly base: Label | undefined;
}

export interface Sweep {
  readonly width: number;
  readonly merging: "real" | "optimistic";
  /** Only costs below this are of interest. */
  readonly ceiling: number;
}

export interface SweepResult {
  /** `ceiling` if nothing is below it. */
  readonly cost: number;
  readonly steps: Step[] | undefined;
  readonly hasMerged: boolean;
  readonly labels: number;
}

/** Merges two fronts, each by rising spending and falling cost. */
function undominated(a: readonly Label[], b: readonly Label[]): Label[] {
  const front: Label[] = [];
  for (let [i, j, least] = [0, 0, Infinity]; i < a.length || j < b.length;) {
    const [x, y] = [a[i], b[j]];
    const next = !y || (x && (x.spent - y.spent || x.cost - y.cost) <= 0) ? a[i++]! : b[j++]!;
    if (next.cost < least) front.push(next);
    least = Math.min(least, next.cost);
  }
  return front;
}

/** Groups by equal ranges of cost, so that a pair once merged is not blurred again by every step. */
function thinned(front: readonly Label[], { width, merging }: Sweep): Label[] {
  const grain = 2 ** Math.ceil(Math.log2((front[0]!.cost - front.at(-1)!.cost) / width));
  const kept: Label[] = [];
  let groupTop = Infinity;
  for (const label of front) {
    if (label.cost < groupTop - grain) {
      kept.push(label);
      groupTop = label.cost;
    } else if (merging === "optimistic")
      kept[kept.length - 1] = { ...kept.at(-1)!, cost: label.cost };
    else if (label === front.at(-1)) kept.push(label);
  }
  return kept;
}

function stepsOf(outlook: Outlook, last: Label, covered: number): Step[] {
  const steps: Step[] = [];
  for (let label: Label | undefined = last; label?.offer; label = label.base) {
    steps.push({ option: label.offer.name, count: label.count });
  }
  steps.reverse();
  while (covered < outlook.end) {
    const offer = outlook.offers[outlook.choice[covered]!]!;
    steps.push({ option: offer.name, count: 1 });
    covered += offer.periods;
  }
  return mergeSteps(steps);
}

export function sweep(situation: Situation, outlook: Outlook, settings: Sweep): SweepResult {
  const { end, survival } = outlook;
  const first = { spent: situation.spent, cost: 0, offer: undefined, count: 0, base: undefined };
  const fronts = new Map<number, Label[]>();
  let [ceiling, hasMerged, labels] = [settings.ceiling, false, 0];
  let best: [Label, number] | undefined;

  /** Settles a label whose cheapest way on fits the cap. False if it needs no further search. */
  const isOpen = (label: Label, covered: number): boolean => {
    const bound = label.cost + outlook.floorAt(covered);
    if (!(bound < ceiling)) return false;
    if (covered < end && label.spent > outlook.floorFitsUpTo[covered]!) return true;
    [ceiling, best] = [bound, [label, covered]];
    return false;
  };

  if (isOpen(first, situation.covered)) fronts.set(situation.covered, [first]);
  for (let covered = situation.covered; fronts.size > 0; covered++) {
    let front = fronts.get(covered);
    if (!front) continue;
    fronts.delete(covered);
    if (front.length > settings.width) [front, hasMerged] = [thinned(front, settings), true];
    for (const offer of outlook.offers) {
      const [most, next] = [outlook.mostSpentBefore(covered, offer), covered + offer.periods];
      const extended = [];
      for (const label of front) {
        if (label.spent > most) break;
        const isRun = label.offer === offer;
        const child = {
          spent: label.spent + offer.price,
          cost: label.cost + survival[covered]! * offer.price,
          offer,
          count: isRun ? label.count + 1 : 1,
          base: isRun ? label.base : label,
        };
        if (isOpen(child, next)) extended.push(child);
      }
      labels += front.length;
      if (extended.length > 0) fronts.set(next, undominated(fronts.get(next) ?? [], extended));
    }
  }
  return { cost: ceiling, steps: best && stepsOf(outlook, ...best), hasMerged, labels };
}
