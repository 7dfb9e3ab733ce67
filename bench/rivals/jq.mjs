import { execFileSync, spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";

export function jq(input, output, paths) {
  const name = "jq";
  if (spawnSync("jq", ["--version"]).error) return { name, skipped: "not installed" };
  const filter = `def text: if . == null then . else tostring end; {${paths.map((path, index) => `v${index}: (.${path} | text)`)}}`;
  function run() {
    const target = openSync(output, "w");
    execFileSync("jq", ["-c", filter, input], { stdio: ["ignore", target, "inherit"] });
    closeSync(target);
  }
  return { name, run };
}
