// Bundles the playground into playground/dist, a static site that works from any path, and serves it on loopback.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const folder = fileURLToPath(new URL(".", import.meta.url));
const site = await context({
  absWorkingDir: folder,
  entryPoints: {
    index: "index.html",
    icon: "icon.svg",
    style: "styles/index.css",
    page: "page/main.ts",
    worker: "worker/main.ts",
  },
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  logLevel: "warning",
});
await site.rebuild();

const { port } = await site.serve({ host: "127.0.0.1", servedir: `${folder}dist` });
console.log(`The playground is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`);
