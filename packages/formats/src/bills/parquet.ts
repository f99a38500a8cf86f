import { SkirentalError } from "@skirental/core";
import { invalid, overLimit, printable } from "@skirental/core/support";
import {
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
  type AsyncBuffer,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { chunksOf, nameOf } from "../source.ts";
import { layoutOf, type BillReading } from "./header.ts";
import type { BillFile } from "./options.ts";

const MOST_HELD_BYTES = 256e6;

/** Parquet keeps its index at the end, so a stream has to be held whole. */
async function randomAccess({ blob, source }: BillFile, name: string): Promise<AsyncBuffer> {
  if (blob)
    return { byteLength: blob.size, slice: (start, end) => blob.slice(start, end).arrayBuffer() };
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of chunksOf(source)) {
    if ((size += chunk.length) > MOST_HELD_BYTES)
      throw overLimit(name, "as a stream, Parquet has a limit of 256 MB", "Give it as a file");
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
  }
  return randomAccess({ source, blob: new Blob(chunks) }, name);
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return value === null || value === undefined || value === "NULL" ? "" : String(value);
}

/** Holds one group of rows at a time, and of that only the columns that count. */
export async function readParquet(bill: BillFile, reading: BillReading): Promise<void> {
  const name = nameOf(reading);
  const orDamaged = <Result>(work: Promise<Result>) =>
    work.catch((error: unknown) => {
      if (error instanceof SkirentalError) throw error;
      const cause = printable(error instanceof Error ? error.message.slice(0, 80) : "");
      throw invalid(name, `it cannot be read as Parquet (${cause})`, "Download it again");
    });
  const file = await randomAccess(bill, name);
  const metadata = await orDamaged(parquetMetadataAsync(file));
  const headings = parquetSchema(metadata).children.map(({ element }) => element.name);
  const { layout, indices } = layoutOf(headings, reading);
  const columns = [...indices.values()].map((index) => headings[index]!);
  let done = 0;
  for (const group of metadata.row_groups) {
    const rows = { rowStart: done, rowEnd: done + Number(group.num_rows) };
    for (const row of await orDamaged(
      parquetReadObjects({ file, metadata, columns, compressors, ...rows }),
    )) {
      done++;
      const field = (key: string) =>
        indices.has(key) ? textOf(row[headings[indices.get(key)!]!]) : "";
      reading.onRow(layout, field, () => `${name}, row ${done}`);
    }
  }
}
