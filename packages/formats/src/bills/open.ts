// Opens a bill in any of its containers, and hands on its rows one at a time.
import { SkirentalError } from "@skirental/core";
import { invalid } from "@skirental/core/support";
import { entriesOf, fieldOf, streamJson, stringOf } from "../cloud/json-stream.ts";
import { nameOf, peek } from "../source.ts";
import { delimitedTable } from "../table/delimited.ts";
import { roughText } from "../table/open.ts";
import { refuseFault, textOf } from "../table/table.ts";
import { layoutOf, type BillReading } from "./header.ts";
import { columnKey, COVERAGE } from "./layouts.ts";
import type { BillFile } from "./options.ts";

async function readDelimited(source: AsyncIterable<Uint8Array>, reading: BillReading) {
  const table = await delimitedTable(source, reading);
  let header: (ReturnType<typeof layoutOf> & { first: string; width: number }) | undefined;
  for await (const batch of table.batches) {
    for (const row of batch) {
      const { cells, line } = row;
      refuseFault(table, row);
      if (!header) {
        const headings = cells.map(textOf);
        header = { ...layoutOf(headings, reading), first: headings[0]!, width: cells.length };
      }
      // Files that were joined end to end repeat their header.
      if (cells[0] === header.first) continue;
      if (cells.length !== header.width) {
        const problem = `it has ${cells.length} cells, and the header ${header.width}`;
        throw invalid(table.placeOf(line), problem, "Download the file again");
      }
      const { layout, indices } = header;
      const field = (key: string) => {
        const text = textOf(cells[indices.get(key) ?? -1]);
        return text === "NULL" ? "" : text;
      };
      reading.onRow(layout, field, () => table.placeOf(line));
    }
  }
}

async function readCoverage(source: AsyncIterable<Uint8Array>, reading: BillReading) {
  const name = nameOf(reading);
  let entries = 0;
  await streamJson(source, reading, ["$.SavingsPlansCoverages.*", "$.NextToken"], (path, entry) => {
    if (path.length === 1) {
      if (entry) reading.onWarning?.(`${name}: it has a NextToken, so give the next page too.`);
      return;
    }
    const fields = new Map(
      ["Attributes", "Coverage", "TimePeriod"]
        .flatMap((part) => entriesOf(fieldOf(entry, part)))
        .map(([key, value]) => [columnKey(key), stringOf(value)]),
    );
    const place = `${name}, entry ${++entries}`;
    reading.onRow(
      COVERAGE,
      (key) => fields.get(key) ?? "",
      () => place,
    );
  });
  if (entries > 0) return;
  throw invalid(
    name,
    'it has no "SavingsPlansCoverages"',
    "Give the output of aws ce get-savings-plans-coverage",
  );
}

async function* gunzipped(source: AsyncIterable<Uint8Array>, name: string) {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // A fault on the way in comes out at the reader.
  void (async () => {
    for await (const chunk of source) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  })().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read())
      yield next.value as Uint8Array;
  } catch (error) {
    if (error instanceof SkirentalError) throw error;
    throw invalid(name, "its gzip data is damaged or cut short", "Download it again");
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export async function readBill(file: BillFile, reading: BillReading): Promise<void> {
  const name = nameOf(reading);
  const [packedHead, packed] = await peek(file.source, 64);
  const isGzip = packedHead[0] === 0x1f && packedHead[1] === 0x8b;
  const [head, source] = isGzip ? await peek(gunzipped(packed, name), 64) : [packedHead, packed];
  const start = roughText(head);
  if (start.startsWith("PK\x03\x04"))
    throw invalid(name, "it is a zip file or a workbook", "Unpack it, or save it as CSV");
  if (start.startsWith("PAR1")) {
    const { readParquet } = await import("./parquet.ts");
    return readParquet(isGzip ? { source } : { ...file, source }, reading);
  }
  return /^\s*[{[]/.test(start) ? readCoverage(source, reading) : readDelimited(source, reading);
}
