import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";

const FOUNDATION = ["codegen", "src/types", "src/kernel", "src/runtime", "src/tree"];
const FRONT_END = ["src/tree", "src/expressions", "src/types"];
const COMPILER = [...FOUNDATION, "src/expressions", "src/sql", "src/dsl"];
const NODE_SIDE = [...COMPILER, "src/compiler", "src/index.js", "src/io"];

/** What each folder may import of ours, beside itself. */
const MAY_IMPORT = {
  codegen: [],
  "src/types": [],
  "src/kernel": [],
  "src/runtime": ["src/types", "src/kernel"],
  "src/tree": ["codegen", "src/types"],
  "src/expressions": FOUNDATION,
  "src/sql": FRONT_END,
  "src/dsl": [...FRONT_END, "src/sql"],
  "src/compiler": COMPILER,
  "src/io": NODE_SIDE,
  "src/cli": NODE_SIDE,
};

function importsOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts") && !name.includes(".generated."));
  return files.flatMap((name) => {
    const file = join(folder, name);
    const found = readFileSync(file, "utf8").matchAll(/(?:^(?:import|export|\}).* from |\bimport\()"([^"]+)"/gm);
    return [...found].map(([, path]) => ({
      file,
      isOurs: path.startsWith("."),
      target: path.startsWith(".") ? join(dirname(file), path).replaceAll(sep, "/") : path,
    }));
  });
}

test("every folder has its rule", () => {
  const folders = readdirSync("src", { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(["codegen", ...folders.map(({ name }) => `src/${name}`)].sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test.each(Object.entries(MAY_IMPORT))("%s imports only what the layout allows", (folder, allowed) => {
  const imports = importsOf(folder);
  const isAllowed = ({ isOurs, target }) => {
    if (isOurs) return [folder, ...allowed].some((prefix) => target === prefix || target.startsWith(`${prefix}/`));
    return allowed === NODE_SIDE || (folder === "codegen" && ["acorn", "astring", "estree"].includes(target));
  };
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter((found) => !isAllowed(found))).toEqual([]);
});
