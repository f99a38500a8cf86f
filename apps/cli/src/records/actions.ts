// What plan, optimum and backtest do when they are given visits or usage.
import type { PriceList } from "@skirental/core";
import { invalid } from "@skirental/core/support";
import { parseCommitment, writeCsv } from "@skirental/formats/internal";
import { planTypedUsage, planTypedVisits } from "@skirental/planner/internal";
import {
  backtestUsage,
  backtestVisits,
  optimumForUsage,
  optimumForVisits,
  type Outlook,
} from "@skirental/usage";
import type { FormatFlags } from "../flags.ts";
import { doubts, print, printBlocks, printJson } from "../terminal/output.ts";
import { countingPolicies } from "../terminal/progress.ts";
import { chartColumns } from "../terminal/usage-chart.ts";
import { loadHeld, loadUsage, loadVisits, loadVisitsOrRate, type LoadFlags } from "./load.ts";
import { hindsightBlocks, replayBlocks, usageBlocks, visitsBlocks } from "./views.ts";

type Flags = LoadFlags &
  FormatFlags &
  Outlook & {
    readonly policy?: string | undefined;
    readonly start?: string | undefined;
    readonly held?: readonly string[];
    readonly commit?: readonly string[];
    readonly amortize?: boolean;
  };

function outlookOf({ forecast, atLeast, atMost, robustness }: Flags): Outlook {
  return { forecast, atLeast, atMost, robustness };
}

function show<Report>(
  list: PriceList,
  flags: Flags,
  report: Report,
  blocks: (report: Report) => string[][],
): void {
  if (flags.json) printJson(report);
  else printBlocks([doubts(list.doubts), ...blocks(report)]);
}

export async function planRecord(list: PriceList, flags: Flags): Promise<void> {
  if (flags.policy !== undefined && flags.policy !== "cheapest") {
    throw invalid(
      "policy",
      "visits and usage are always planned by cheapest",
      "Leave it out. For less risk, give --robustness",
    );
  }
  const held = await loadHeld(list, flags.held);
  const request = { ...outlookOf(flags), list, held, start: flags.start };
  if (flags.usage === undefined) {
    const visits = await loadVisitsOrRate(flags.visits!, flags);
    return show(list, flags, planTypedVisits({ ...request, visits }), visitsBlocks);
  }
  const usage = await loadUsage(flags.usage, flags);
  const samples = flags.json ? undefined : chartColumns();
  show(list, flags, planTypedUsage({ ...request, usage, samples }), usageBlocks);
}

export async function optimumRecord(list: PriceList, flags: Flags): Promise<void> {
  const { amortize } = flags;
  const report =
    flags.usage === undefined
      ? optimumForVisits({ list, amortize, visits: await loadVisits(flags.visits!, flags) })
      : await optimumForUsage({ list, amortize, usage: await loadUsage(flags.usage, flags) });
  show(list, flags, report, () => hindsightBlocks(report, flags.usage !== undefined, amortize));
}

export async function backtestRecord(list: PriceList, flags: Flags): Promise<void> {
  const request = { ...outlookOf(flags), list };
  const report =
    flags.usage === undefined
      ? backtestVisits({ ...request, visits: await loadVisits(flags.visits!, flags) })
      : await backtestUsage({
          ...request,
          commit: flags.commit?.map((text) => parseCommitment(list, text)),
          usage: await loadUsage(flags.usage, flags),
          onProgress: countingPolicies("Backtesting"),
        });
  if (!flags.csv) return show(list, flags, report, replayBlocks);
  print(
    writeCsv([
      ["policy", "total", "amortized"],
      ["hindsight", report.hindsight, report.hindsightAmortized],
      ...report.policies.map(({ policy, total, amortized }) => [policy, total, amortized]),
    ]),
  );
}
