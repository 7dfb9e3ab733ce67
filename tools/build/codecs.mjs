// Embeds the Wasm of two decoders, whose packages wrap it in code that we cannot use. src/io/codecs says why.
import { readFileSync, writeFileSync } from "node:fs";

const CODECS = [
  { codec: "zstd", name: "zstddec", file: "dist/zstddec-stream.mjs", licence: "LICENSE" },
  { codec: "xz", name: "xz-decompress", file: "dist/package/xz-decompress.js" },
];

export function embedCodecs() {
  for (const { codec, name, file, licence } of CODECS) {
    const read = (path) => readFileSync(`node_modules/${name}/${path}`, "utf8");
    // Every Wasm module starts with the same bytes.
    const [wasm] = /AGFzbQE[A-Za-z0-9+/=]+/.exec(read(file));
    const notice = licence ? `/*! ${name}\n\n${read(licence)}*/` : /\/\*!\s+\* Based on.*?\*\//s.exec(read(file))[0];
    const text = `${notice}\nexport const ${codec.toUpperCase()}_BASE64: string = "${wasm}";\n`;
    writeFileSync(`src/io/codecs/${codec}.generated.ts`, text);
  }
}
