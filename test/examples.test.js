/** The edge worker needs workerd, and is in `test/runtimes`. */
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";

const purchase = (name, amount) => JSON.stringify({ type: "purchase", user: { name }, amount });
const consume = (lines, ...args) =>
  spawnSync(process.execPath, ["examples/consumer.mjs", ...args], { input: lines.join("\n"), encoding: "utf8" });

test("the consumer filters by its argument, and sets a bad message aside", () => {
  const lines = [purchase("ana", 20), purchase("bo", "lots"), '{"type":"click","amount":90}', purchase("cy", 60.5)];
  expect(consume(lines, "50")).toMatchObject({
    status: 0,
    stdout: '{"offset":3,"buyer":"cy","amount":60.5}\n',
    stderr: expect.stringMatching(/^Set aside message 2: .*"lots".*\n$/),
  });
});

test("the consumer stops at the third bad message", () => {
  const { status, stdout, stderr } = consume([purchase("ana", 200), ...Array(3).fill(purchase("bo", "?")), purchase("cy", 300)]);
  expect([status, stdout]).toEqual([1, '{"offset":0,"buyer":"ana","amount":200}\n']);
  expect(stderr).toContain("CAST_INVALID_INPUT in row 4");
});
