import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { readCases } from "../../tools/spark/case-files.mjs";
import { compareWithSpark } from "../../tools/spark/compare.mjs";

const folder = fileURLToPath(new URL("cases/", import.meta.url));

describe.each(readdirSync(folder).filter((name) => name.endsWith(".jsonl")))("%s", (file) => {
  for (const [index, recorded] of readCases(folder + file).entries()) {
    test(`line ${index + 1}: ${recorded.sql.slice(0, 100)}`, async () => {
      const { differences } = await compareWithSpark(compile, recorded);
      expect(differences.slice(0, 3)).toEqual([]);
    });
  }
});
