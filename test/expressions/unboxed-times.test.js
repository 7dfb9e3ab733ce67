import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";

const SCHEMA = "at STRING, epoch BIGINT, n INT, amount DOUBLE, price DECIMAL(9,3)";

/** The body of the NDJSON loop, without the functions that it calls for unusual rows and values. */
function fastLoop(sql) {
  const { source } = compile(`${sql} AS v`, { schema: SCHEMA, backend: "codegen", timeZone: "Europe/Berlin" });
  return source.slice(source.lastIndexOf("for (let index"));
}

const BOXING = /BigInt\(|heapText\(/;

test.each([
  "year(at) + hour(at) + dayofweek(timestamp_seconds(epoch))",
  "date_trunc('hour', at)",
  "from_unixtime(epoch)",
  "unix_timestamp(at) + unix_millis(timestamp(at))",
  "to_date(at, 'dd/MM/yyyy')",
  "datediff(date_add(at, n), current_date)",
  "timestamp(at) + n * INTERVAL 1 HOUR > now()",
  "timestampdiff(DAY, at, from_utc_timestamp(at, 'Asia/Tokyo'))",
  "floor(amount) + ceil(price) + round(price, 1) + round(epoch, -2)",
  "power(amount, 2) + round(amount, 2)",
  "greatest(abs(epoch), pmod(epoch, 7), epoch & 255, epoch >> 3)",
])("%s makes no string and no bigint", (sql) => {
  expect(fastLoop(sql)).not.toMatch(BOXING);
});

test("a function with no such form does", () => {
  expect(fastLoop("bin(epoch)")).toMatch(BOXING);
});
