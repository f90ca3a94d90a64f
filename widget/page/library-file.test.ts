import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance } from "../../src/io/read.ts";
import { writeWorkbook } from "../../src/io/tables/write.ts";
import { libraryFiles, readImport } from "./library-file.ts";

const instance = parseInstance(readFileSync("fixtures/stock-1.json", "utf8"));

test("a library past the limit of a file is exported in parts, which import whole", async () => {
  const entries = ["a", "b", "c", "d", "e"].map((name) => ({ name, instance }));
  const [{ length }, ...more] = libraryFiles(entries);
  expect(more).toEqual([]);
  const parts = libraryFiles(entries, length / 2);
  expect(Math.max(...parts.map((part) => part.length))).toBeLessThanOrEqual(length / 2);
  expect(await readImport(parts.map((part) => new File([part], "library.json")))).toEqual(
    entries.map(({ name }) => ({ name, work: { instance } })),
  );
});

test("each workbook is imported as an entry", async () => {
  const files = ["One", "Two"].map((name) => new File([writeWorkbook({ ...instance, name })], `${name}.xlsx`));
  expect((await readImport(files)).map(({ name }) => name)).toEqual(["One", "Two"]);
});
