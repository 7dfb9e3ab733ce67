import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import asc from "assemblyscript/asc";

/** Compiles the scanner or the kernel in another `folder`, and returns its Wasm. `replacements` stand in for source files, by name. */
export async function buildKernel(replacements = {}, folder = "src/kernel") {
  let binary;
  const flags = "-O3 --runtime stub --enable simd --noAssert --use abort= --memoryBase 1024 --disableWarning 201 -o kernel.wasm";
  // Function names cost a little space, so they are kept only for profiling.
  const debug = process.env.KERNEL_NAMES ? ["--debug"] : [];
  const { error, stderr } = await asc.main([`${folder}/assembly/index.ts`, ...flags.split(" "), ...debug], {
    // A decorator on a function is not TypeScript, so the source has it in a comment, which the linter can read.
    readFile(name, base) {
      try {
        return (replacements[basename(name)] ?? readFileSync(resolve(base, name), "utf8")).replaceAll("// @inline", "@inline");
      } catch {
        return null;
      }
    },
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(stderr.toString());
  if (folder === "src/kernel") checkConstantsFit(binary);
  return binary;
}

function checkConstantsFit(binary) {
  const host = new Proxy({}, { get: () => () => 0 });
  const end = new WebAssembly.Instance(new WebAssembly.Module(binary), { host }).exports.endOfConstants();
  const stack = Number(/OPEN_STACK = (\d+)/.exec(readFileSync("src/kernel/layout.ts", "utf8"))[1]);
  if (end > stack) throw new Error(`The kernel's constants end at ${end}, past OPEN_STACK in src/kernel/layout.ts`);
}
