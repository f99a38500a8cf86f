// Expected spending is summed exactly over the lottery's tickets, period by period, up to a
// horizon. The horizon grows until the time after it provably holds no higher ratio.
import { lcm } from "../integers.ts";
import { LIMITS, ROUNDING_SLACK } from "../limits.ts";
import type { PriceModel } from "../model.ts";
import type { Lottery } from "../schedule.ts";
import { expectedProfile, tooFarAhead, type ExpectedProfile } from "./expected-profile.ts";
import { ScheduleSpending } from "./schedule-spending.ts";
import { higher, type Peak, type Spending } from "./spending.ts";
import { ratioBound } from "./tail-line.ts";

export class LotterySpending implements Spending {
  readonly #model: PriceModel;
  readonly #lottery: Lottery;
  #profile: ExpectedProfile;

  constructor(model: PriceModel, lottery: Lottery) {
    this.#model = model;
    this.#lottery = lottery;
    const { staircase } = model;
    const { buy } = staircase;
    const horizon = buy ? staircase.reach(buy.price - 1) + 1 : 2 * staircase.best.periods;
    this.#profile = expectedProfile(model, lottery, horizon);
    while (buy && this.#profile.settledBy > this.#profile.horizon) {
      this.#lookAhead(this.#profile.settledBy);
    }
  }

  at(period: number): number {
    const { horizon, spend, finalRate } = this.#profile;
    if (period <= horizon) return spend[period]!;
    if (finalRate === 0) return spend[horizon]!;
    if (period === Infinity) return Infinity;
    if (period <= LIMITS.horizon) return this.#lookAhead(period).spend[period]!;
    let expected = 0;
    for (const { probability, schedule } of this.#lottery.tickets(period)) {
      expected += probability * new ScheduleSpending(this.#model, schedule).at(period);
    }
    return expected;
  }

  moneyAt(period: number): string {
    return this.#model.averageMoney(this.at(period));
  }

  peak(from: number, to: number): Peak {
    const { staircase, canBuy } = this.#model;
    const allBuy = this.#profile.finalRate === 0;
    if (canBuy && !allBuy && to === Infinity) return { ratio: Infinity, period: Infinity };
    if (allBuy) return this.#scan(from, Math.min(to, this.#profile.horizon));
    if (from === Infinity) return this.#limit();
    if (to < Infinity) {
      if (from < to) this.#lookAhead(to);
      return this.#scan(from, to);
    }
    for (this.#lookAhead(from); ;) {
      const { horizon, line, settledBy, commonCycle } = this.#profile;
      const scanned = this.#scan(from, horizon);
      const limit = this.#limit();
      const peak = limit.ratio > scanned.ratio * (1 + ROUNDING_SLACK) ? limit : scanned;
      if (ratioBound(staircase, line, horizon) <= peak.ratio * (1 + ROUNDING_SLACK)) return peak;
      // After one common cycle of the tails and the staircase, the ratio only moves toward its limit.
      const cycle = commonCycle < Infinity ? lcm(commonCycle, staircase.best.periods) : Infinity;
      const repeatsBy = Math.max(from, settledBy, staircase.repeatsAfter) + cycle;
      if (repeatsBy <= horizon) return peak;
      const margin = peak.ratio * staircase.rate - line.slope;
      const boundedBy = margin > 0 ? Math.ceil(line.intercept / margin) : Infinity;
      this.#lookAhead(
        Math.max(horizon + 1, Math.min(repeatsBy, boundedBy, 4 * horizon, LIMITS.horizon)),
      );
    }
  }

  #limit(): Peak {
    return { ratio: this.#profile.finalRate / this.#model.staircase.rate, period: Infinity };
  }

  #scan(from: number, to: number): Peak {
    const { staircase } = this.#model;
    let opt = staircase.opt(from);
    let peak = { ratio: this.at(from) / opt, period: from };
    const { spend } = this.#profile;
    for (let period = from + 1; period <= to; period++) {
      // opt never falls, so it needs looking up only where the old value would allow a new peak.
      if (spend[period]! <= peak.ratio * opt) continue;
      opt = staircase.opt(period);
      peak = higher(peak, { ratio: spend[period]! / opt, period });
    }
    return peak;
  }

  #lookAhead(period: number): ExpectedProfile {
    const { horizon } = this.#profile;
    if (period <= horizon) return this.#profile;
    if (period > LIMITS.horizon) throw tooFarAhead();
    const further = Math.max(period, Math.min(LIMITS.horizon, Math.ceil(1.5 * horizon)));
    return (this.#profile = expectedProfile(this.#model, this.#lottery, further));
  }
}
