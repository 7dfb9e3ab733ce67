import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { buildKernel } from "../../tools/build/kernel.mjs";

/** The package again, with the kernel's first pass swapped for the one beside this file. */
export async function packageWithoutSimd(folder) {
  const binary = await buildKernel({ "bitmap.ts": readFileSync(new URL("bitmap.ts", import.meta.url), "utf8") });
  const contents = `export const KERNEL_HEX = "${Buffer.from(binary).toString("hex")}";`;
  const swap = { name: "swap", setup: ({ onLoad }) => onLoad({ filter: /binary\.generated/ }, () => ({ contents })) };
  const outfile = join(folder, "without-simd.mjs");
  await build({ entryPoints: ["src/index.ts"], outfile, bundle: true, format: "esm", target: "es2022", plugins: [swap] });
  return import(pathToFileURL(outfile));
}
