import { describe, expect, test } from "vitest";
import {
  identifier,
  js,
  literal,
  load,
  print,
  runtimeNames,
  Scope,
  ShakeableModule,
  sequence,
  split,
  statements,
  withoutLastCopies,
} from "../../codegen/index.ts";

const call = (body, references = new Map()) => load(print(statements`function main() { ${body}; }`), references)();
const evaluate = (code) => call(statements`return ${code};`);

describe("templates", () => {
  test("a hole keeps its meaning whatever the precedence around it", () => {
    expect(evaluate(js`${js`1 + 2`} * ${literal(-3)}`)).toBe(-9);
  });

  test("an array fills a list", () => {
    expect(evaluate(js`Math.max(0, ${[literal(4), literal(9)]})`)).toBe(9);
  });

  test.each(["1 + 1", { type: "Identifier", name: "process" }, undefined, 7])("a hole refuses %j", (value) => {
    expect(() => js`f(${value})`).toThrow(TypeError);
  });

  test("text cannot pose as a template or a name", () => {
    expect(() => js(["process.exit()"])).toThrow(TypeError);
    expect(() => identifier("a; b")).toThrow(TypeError);
  });
});

test("copies at the end of a block go, unless a value needs one of their names", () => {
  const tidied = (block) => print(withoutLastCopies(block)).replaceAll("\n", " ").trim();
  expect(tidied(statements`h(); const a = f(); const b = g(); x = a; y = b;`)).toBe("h(); x = f(); y = g();");
  for (const block of [
    statements`const a = f(); const b = g(a); x = a; y = b;`,
    statements`const a = f(); const b = g(x); x = a; y = b;`,
    statements`const a = f(); const b = g(); x = b; y = a;`,
  ])
    expect(withoutLastCopies(block)).toBe(block);
});

describe("literals", () => {
  const values = [
    Number.NaN,
    -0,
    -Infinity,
    1e21,
    -(2n ** 70n),
    "\"'`\\\n\u2028\ud800*/",
    new Uint8Array([1, 255]),
    [undefined, null, { a: [] }],
  ];
  test.each(values.map((value) => [value]))("%o reads back as itself", (value) => {
    expect(evaluate(literal(value))).toStrictEqual(value);
  });

  test("a key named __proto__ is a key", () => {
    expect(Object.keys(evaluate(literal(JSON.parse('{"__proto__":{"a":1}}'))))).toEqual(["__proto__"]);
  });

  test("what is not plain data is refused", () => {
    expect(() => literal(new Map())).toThrow(TypeError);
  });
});

describe("a scope", () => {
  const runtime = { base1: (value) => value + 1 };

  test("gives no name twice, and none of the runtime's", () => {
    const scope = new Scope(runtimeNames(runtime));
    expect(print(js`[${["base", "base", "base2"].map((prefix) => scope.fresh(prefix))}]`)).toBe("[base2, base3, base2_1];\n");
  });

  test("hoists a constant once, and refers to the runtime by name", () => {
    const scope = new Scope(runtimeNames(runtime));
    const constant = () => scope.hoist("list", "key", () => js`[${scope.use(runtime.base1)}(1)]`);
    const result = statements`return [${constant()} === ${constant()}, ${constant()}];`;
    expect(call(sequence([scope.preamble, result]), scope.references)).toEqual([true, [2]]);
    expect(() => scope.use(Math.max)).toThrow("not a runtime export");
  });
});

test("a large loop is split into closures, and still runs the same", () => {
  const scope = new Scope(runtimeNames({}));
  const names = Array.from({ length: 3000 }, () => scope.fresh("value"));
  const steps = names.map((name, position) => statements`const ${name} = ${names[position - 1] ?? js`index`} + 1;`);
  steps.splice(1500, 0, statements`if (index === 1) continue;`);
  const body = statements`let sum = 0; for (let index = 0; index < 3; index++) { ${steps}; sum += ${names[0]} + ${names.at(-1)}; } return sum;`;
  const parts = split(body, scope);
  expect(print(parts)).toContain("part5()");
  expect(call(parts)).toBe(1 + 3000 + 3 + 3002);
});

test("shaking keeps only what an export reaches", () => {
  const module = new ShakeableModule(
    "var a=1,unused=2;function b(){return a+{unused:1}.unused}class C{}export{b as two,C,unused}",
  );
  const text = module.take(["two"]);
  expect(new Function(`${text} return two();`)()).toBe(2);
  expect(text).not.toMatch(/unused=2|class/);
});
