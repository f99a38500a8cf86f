import { SkirentalError } from "@skirental/core";
import { invalid, quote } from "@skirental/core/internal";
import { decodeWhole, withoutFences } from "../decode.ts";
import { nameOf, peek, wholeFile, type ReadOptions, type Source, type Warn } from "../source.ts";
import { delimitedTable } from "./delimited.ts";
import { documentTable } from "./document.ts";
import type { Table } from "./table.ts";

const HEAD = 4096;
const JSON_START = /^(\s|\/\/.*\n|\/\*[^]*?\*\/)*(\{|\[\s*[{"[\]\d])/;
const YAML_LINE =
  /^(---\s*$|%YAML|\w+: +[&[{]|-\s+(\{|"?\w+"?\s*:\s)|"?(options|spells)"?\s*:\s*($|[[&#]))/im;

/** The start of a file as rough text, good enough to tell the format in any encoding. */
export function roughText(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, HEAD).filter((byte) => byte > 0 && byte < 0x80));
}

// The heavier parsers are loaded only for the files that need them.
async function tablesOf(source: Source, listKey: string, given: ReadOptions): Promise<Table[]> {
  const options = typeof source === "string" ? { ...given, encoding: "utf-8" } : given;
  const [head, all] = await peek(source, HEAD);
  if (head[0] === 0xd0 && head[1] === 0xcf && head[2] === 0x11) {
    throw invalid(
      nameOf(options),
      "it is an old .xls file, or has a password",
      "Save it as plain .xlsx or CSV",
    );
  }
  const start = withoutFences(roughText(head));
  if (start.startsWith("PK\x03\x04")) {
    return (await import("../workbook/sheets.ts")).workbookTables(
      await wholeFile(all, options),
      options,
    );
  }
  const isYaml =
    /\.ya?ml$/i.test(options.name ?? "") || (!JSON_START.test(start) && YAML_LINE.test(start));
  if (!isYaml && !JSON_START.test(start)) return [await delimitedTable(all, options)];
  const text = withoutFences(await decodeWhole(await wholeFile(all, options), options)).replace(
    /\r\n?/g,
    "\n",
  );
  const parse = isYaml
    ? (await import("./yaml.ts")).parseYaml
    : (await import("./json.ts")).parseJson;
  return [documentTable(parse(text, options), listKey, options)];
}

/** Reads a file's one table with `read`. Of several sheets, exactly one must make sense. */
export async function readTable<Result>(
  source: Source,
  listKey: string,
  options: ReadOptions,
  read: (table: Table, warn: Warn) => Promise<Result>,
): Promise<Result> {
  const results = [];
  const errors = [];
  for (const table of await tablesOf(source, listKey, options)) {
    const warnings = [...(table.notes ?? [])];
    try {
      results.push({
        table,
        warnings,
        result: await read(table, (message) => warnings.push(message)),
      });
    } catch (error) {
      if (!(error instanceof SkirentalError)) throw error;
      errors.push(error);
    }
  }
  const [only, second] = results;
  if (!only) throw errors[0]!;
  if (second) {
    const names = results.map(({ table }) => quote(table.sheet)).join(", ");
    throw invalid(
      nameOf(options),
      `the sheets ${names} could each be meant`,
      "Name the sheet to read",
      "sheet",
      results.map(({ table }) => table.sheet),
    );
  }
  if (errors.length > 0)
    only.warnings.push(
      `${nameOf(options)}: read the sheet ${quote(only.table.sheet)}, and no other.`,
    );
  for (const warning of only.warnings) options.onWarning?.(warning);
  return only.result;
}
