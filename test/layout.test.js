import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Within each of these folders, a folder may import only those that come before it. */
const LAYERS = {
  src: ["types", "errors", "kernel", "runtime", "syntax", "ir", "expressions", "compiler", "io", "cli"],
  "src/compiler": ["analyse", "optimise", "physical", "generate", "interpret"],
};

/** All else runs in a browser too, and imports only the packages listed here. */
const NODE_SIDE = /^src\/(io|cli)\//;
const PORTABLE_PACKAGES = { codegen: ["acorn", "astring", "estree"], src: ["@noble/hashes"] };

const imports = ["src", "codegen"].flatMap((top) =>
  readdirSync(top, { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.includes(".generated."))
    .flatMap((name) => {
      const file = posix.join(top, name.replaceAll("\\", "/"));
      const found = readFileSync(file, "utf8").matchAll(/(?:^(?:import|export|\}).* from |\bimport\()"([^"]+)"/gm);
      return [...found].map(([, path]) =>
        path.startsWith(".") ? { top, file, target: posix.join(posix.dirname(file), path) } : { top, file, package: path },
      );
    }),
);

/** Each import that leaves one folder for a sibling, as the two folders and the parent that they share. */
const crossings = imports.flatMap(({ file, target }) => {
  if (!target) return [];
  const [from, to] = [file, target].map((path) => path.split("/").slice(0, -1));
  const depth = from.findIndex((name, index) => name !== to[index]);
  if (depth < 0 || depth >= to.length) return [];
  return [{ file, target, parent: from.slice(0, depth).join("/"), from: from[depth], to: to[depth] }];
});

test.each(Object.entries(LAYERS))("the folders of %s import only those before them", (parent, layers) => {
  const folders = readdirSync(parent, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => name).sort()).toEqual([...layers].sort());
  const inside = crossings.filter((crossing) => crossing.parent === parent);
  expect(inside.length).toBeGreaterThan(0);
  expect(inside.filter(({ from, to }) => layers.indexOf(to) > layers.indexOf(from))).toEqual([]);
});

test("no two folders import each other", () => {
  const pairs = new Set(crossings.map(({ parent, from, to }) => `${parent} ${from} ${to}`));
  expect(crossings.filter(({ parent, from, to }) => pairs.has(`${parent} ${to} ${from}`))).toEqual([]);
});

test("the kernel imports nothing of the rest", () => {
  expect(crossings.filter(({ parent, from }) => parent === "src" && from === "kernel")).toEqual([]);
});

test("only io and cli need Node or a package of their own", () => {
  const outside = imports.filter((found) => found.package && !NODE_SIDE.test(found.file));
  expect(
    outside.filter((found) => !PORTABLE_PACKAGES[found.top].some((name) => `${found.package}/`.startsWith(`${name}/`))),
  ).toEqual([]);
});
