// Picks large orders out of a queue of messages. A bad message is set aside, and three of them stop the consumer.
//   node examples/consumer.mjs 150 < examples/events.ndjson
import { createInterface } from "node:readline";
import { compile } from "tungsten-json";

const MOST_FAILURES = 3;

// Compiled once. A user's value is only ever bound, so it cannot change what the query does.
const orders = compile(
  `SELECT offset, body:user.name AS buyer, CAST(body:amount AS DOUBLE) AS amount
   FROM messages
   WHERE body:type = :type AND CAST(body:amount AS DOUBLE) >= :least`,
  { schema: "offset INT, body STRING", parameterTypes: "type STRING, least DOUBLE" },
);

/** Stands in for a broker's client, which gives each body as bytes. The query scans those as they are. */
async function* messages() {
  let offset = 0;
  for await (const line of createInterface({ input: process.stdin })) yield { offset: offset++, body: Buffer.from(line) };
}

let failures = 0;
function onRowError(error) {
  console.error(`Set aside message ${error.row}: ${error.reason}`);
  if (++failures === MOST_FAILURES) throw error;
}

const large = orders.bind({ type: "purchase", least: Number(process.argv[2] ?? 100) }, { onRowError });
for await (const order of large.rows(messages())) console.log(JSON.stringify(order));
