// Times a standalone module beside JSON.parse in workerd: node bench/edge.mjs [megabytes]
// Each time is that of a whole request on loopback, NDJSON in and out, since a worker's own clock stands still while it computes.
import { compile } from "tungsten-json";
import { startWorker } from "../tools/workerd.mjs";
import { click, generate, order } from "./data.mjs";

const ROUNDS = 7;
const TASKS = [
  {
    make: click,
    schema: "action STRING, user STRUCT<id: INT>, place STRUCT<city: STRING>",
    sql: "SELECT user.id, place.city FROM t WHERE action = :action",
    parameters: { action: "checkout" },
    pick: (row) => row.action === "checkout" && { id: row.user.id, city: row.place?.city ?? null },
  },
  {
    make: order,
    schema: "id INT, customer STRUCT<shipping: STRUCT<city: STRING>>, status STRING",
    sql: "SELECT id, customer.shipping.city, status FROM t",
    pick: (row) => ({ id: row.id, city: row.customer.shipping.city, status: row.status }),
  },
];

const workerText = (pick) => `
  import { noScannerReason, runBytes } from "./query.mjs";
  if (noScannerReason) throw new Error(noScannerReason);
  const pick = ${pick};
  function parse(bytes) {
    let output = "";
    for (const line of new TextDecoder().decode(bytes).split("\\n")) {
      const row = line && pick(JSON.parse(line));
      if (row) output += JSON.stringify(row) + "\\n";
    }
    return output;
  }
  const ways = { "/module": runBytes, "/parse": parse, "/nothing": () => "" };
  export default {
    fetch: async (request) => new Response(ways[new URL(request.url).pathname](new Uint8Array(await request.arrayBuffer()))),
  };`;

const megabytes = Number(process.argv[2] ?? 10);
for (const { make, schema, sql, parameters, pick } of TASKS) {
  const { bytes } = generate(make, megabytes);
  const query = compile(sql, { schema, parameters });
  const worker = await startWorker({
    "worker.mjs": workerText(pick),
    "query.mjs": query.toModule({ wasm: "./query.wasm" }),
    "query.wasm": query.toWasm(),
  });
  try {
    const ask = async (way) => (await fetch(`${worker.url}/${way}`, { method: "POST", body: bytes })).text();
    if ((await ask("module")) !== (await ask("parse"))) throw new Error(`The answers differ for ${sql}`);
    const times = { module: [], parse: [], nothing: [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const [way, taken] of Object.entries(times)) {
        const start = performance.now();
        await ask(way);
        taken.push(performance.now() - start);
      }
    }
    const [module, parse, nothing] = Object.values(times).map((taken) => taken.sort((a, b) => a - b)[ROUNDS >> 1].toFixed(0));
    console.log(`${megabytes} MB of ${make.name}s: module ${module} ms, JSON.parse ${parse} ms, the upload alone ${nothing} ms`);
  } finally {
    await worker.stop();
  }
}
