import type { PriceList } from "@skirental/core";
import {
  importAws,
  importAzure,
  writePriceListCsv,
  type CloudFile,
  type CloudOptions,
} from "@skirental/formats";
import { InvalidArgumentError, type Command } from "commander";
import { counted, openInput } from "../files/input.ts";
import { examples, type FormatFlags } from "../flags.ts";
import { print, printJson, warn } from "../terminal/output.ts";
import { showProgress } from "../terminal/progress.ts";

type Importer = (files: readonly CloudFile[], options: CloudOptions) => Promise<PriceList>;

function condition(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Write it as attribute=value.");
  return { ...earlier, [key.trim()]: value!.trim() };
}

function finish(command: Command, importer: Importer): Command {
  return command
    .option("--where <attribute=value>", "any other attribute; may be repeated", condition)
    .option("--encoding <label>", "default: detected")
    .option("--json", "print a JSON price list, not a CSV one")
    .action(async (paths: string[], flags: CloudOptions & FormatFlags) => {
      let read = 0;
      const onBytes = (bytes: number) => {
        read += bytes;
        showProgress(() => `Read ${(read / 1e6).toFixed(0)} MB`);
      };
      const files = paths
        .map(openInput)
        .map(({ name, source }) => ({ name, source: counted(source, onBytes) }));
      const list = await importer(files, { ...flags, onWarning: warn });
      if (flags.json) printJson(list);
      else print(writePriceListCsv(list));
    });
}

export function addImport(program: Command): void {
  const parent = program
    .command("import")
    .description("turn a cloud vendor's price file into a price list, with no network");
  const aws = parent
    .command("aws")
    .description("read get-products output, a single product or an offer file")
    .argument("<files...>", "JSON or CSV files, or - for standard input")
    .option("--sku <sku>", "the product's SKU")
    .option("--instance-type <type>", "such as m5.large")
    .option("--region <region>", 'such as us-east-1 or "US East (N. Virginia)"')
    .option("--os <system>", "such as Linux")
    .option("--tenancy <tenancy>", "such as Shared")
    .option("--currency <code>", "where a product is priced in several");
  finish(aws, importAws).addHelpText(
    "after",
    examples(
      "import aws offer.json --instance-type m5.large --os Linux --where capacitystatus=Used",
      'import aws product.json | skirental plan - --forecast "14 months"',
    ),
  );
  const azure = parent
    .command("azure")
    .description("read responses of the Retail Prices API")
    .argument("<files...>", "the pages, or - for standard input")
    .option("--sku <name>", "such as Standard_D2s_v3")
    .option("--region <region>", "such as francecentral")
    .option("--product <name>", "a productName; needed for Windows")
    .option("--as-of <date>", "the day whose prices count (default: today)")
    .option("--allow-partial", "go on although the last page is missing");
  finish(azure, importAzure).addHelpText(
    "after",
    examples("import azure page1.json page2.json --sku Standard_D2s_v3"),
  );
  parent.addHelpText(
    "after",
    examples("import aws --help", "import azure prices.json --sku Standard_B1s"),
  );
}
