// Builds dist/: first the texts that the source embeds and the builders, then the bundles.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildForBrowsers } from "./browser.mjs";
import { writeBuilders } from "./builders.mjs";
import { embedCodecs } from "./codecs.mjs";
import { buildCommand } from "./command.mjs";
import { withConstants } from "./constants.mjs";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, format: "esm", target: "es2022", logLevel: "warning" };

async function embedKernel(folder, constant) {
  const target = `${folder}/binary.generated.ts`;
  const sources = readdirSync(`${folder}/assembly`).map((name) => `${folder}/assembly/${name}`);
  const hash = createHash("sha256").update(process.env.KERNEL_NAMES ?? "");
  for (const path of [...sources, `${folder}/layout.ts`, "tools/build/kernel.mjs"]) hash.update(readFileSync(path));
  const stamp = `// ${constant}, built from sources with the hash ${hash.digest("hex")}.\n`;
  if (existsSync(target) && readFileSync(target, "utf8").startsWith(stamp)) return;
  const { buildKernel } = await import("./kernel.mjs");
  // Hex is longer than base64, but keeps bytes apart, and so is a quarter smaller once gzipped.
  const hex = Buffer.from(await buildKernel({}, folder)).toString("hex");
  writeFileSync(target, `${stamp}export const ${constant}: string = "${hex}";\n`);
}

async function embedRuntime() {
  const { outputFiles } = await build({ ...common, entryPoints: ["src/runtime/index.ts"], minify: true, write: false });
  const text = `export const VERSION: string = ${JSON.stringify(version)};
export const runtimeText = (): string => ${JSON.stringify(outputFiles[0].text)};\n`;
  writeFileSync("src/compiler/runtime-text.generated.ts", text);
}

async function bundle() {
  rmSync("dist", { recursive: true, force: true });
  const entryPoints = { index: "src/index.ts", node: "src/io/index.ts", worker: "src/io/worker.ts" };
  const settings = { entryPoints, outdir: "dist", splitting: true, platform: "node", packages: "external", write: false };
  const { outputFiles } = await build({ ...common, ...settings });
  mkdirSync("dist");
  for (const { path, text } of outputFiles) writeFileSync(path, withConstants(text));
  await buildForBrowsers(common, version);
  await buildCommand(common);
}

await embedKernel("src/kernel", "KERNEL_HEX");
await embedKernel("src/io/kernel", "FORMAT_KERNEL_HEX");
embedCodecs();
await embedRuntime();
await writeBuilders();
await bundle();
