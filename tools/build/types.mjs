// Writes the declarations to dist/types/, and keeps those that the entry points reach.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";

if (spawnSync("tsc -p tsconfig.build.json", { shell: true, stdio: "inherit" }).status !== 0) process.exit(1);

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? join(types) : [])));
for (const file of reached) {
  for (const [, stem] of readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.js"/g))
    reached.add(join(dirname(file), `${stem}.d.ts`));
}

function prune(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) prune(path);
    else if (!reached.has(path)) rmSync(path);
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

prune("dist/types");
