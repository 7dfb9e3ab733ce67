/** Queries with no JSON in them, where no scan can help and generating code is all that differs. */
import { compile } from "tungsten-json";

const SCHEMA = "quantity INT, price DOUBLE, discount DOUBLE, region STRING, sizes ARRAY<INT>";
const REGIONS = ["north", "south", "east", "west"];
const ROWS_A_MEGABYTE = 10_000;

const JOBS = [
  {
    name: "Arithmetic and a filter",
    sql: `SELECT quantity * price * (1 - discount) AS net, CASE WHEN quantity > 6 THEN 'bulk' ELSE region END AS kind
      FROM t WHERE price > 20 AND region <> 'west'`,
    byHand({ quantity, price, discount, region }) {
      const [net, kind] = [[], []];
      for (let row = 0; row < price.length; row++) {
        if (!(price[row] > 20 && region[row] !== "west")) continue;
        net.push(quantity[row] * price[row] * (1 - discount[row]));
        kind.push(quantity[row] > 6 ? "bulk" : region[row]);
      }
      return { net, kind };
    },
  },
  {
    name: "Lambdas",
    sql: "SELECT size(filter(sizes, s -> s * 2 > quantity)) AS n FROM t",
    byHand: ({ quantity, sizes }) => ({ n: sizes.map((list, row) => list.filter((size) => size * 2 > quantity[row]).length) }),
  },
];

export const noJson = {
  name: "no-json",
  title: "With no JSON: columns to columns",
  unit: "Million rows a second",
  *races({ megabytes }) {
    const column = (make) => Array.from({ length: megabytes * ROWS_A_MEGABYTE }, (_, row) => make((row * 7919) % 10_007));
    const columns = {
      quantity: column((n) => 1 + (n % 9)),
      price: column((n) => n / 100),
      discount: column((n) => (n % 30) / 100),
      region: column((n) => REGIONS[n % 4]),
      sizes: column((n) => [n % 3, n % 5, n % 7, n % 11]),
    };
    const view = (result) => Object.values(result).flat();
    for (const { name, sql, byHand } of JOBS) {
      const [generated, interpreted] = ["codegen", "interpreted"].map((backend) => compile(sql, { schema: SCHEMA, backend }));
      const entrants = [
        { name: "Generated code", run: () => generated.runColumns(columns) },
        { name: "Interpreter", run: () => interpreted.runColumns(columns) },
        { name: "By hand, with no checks", run: () => byHand(columns) },
      ];
      yield { name, size: columns.price.length, view, entrants };
    }
  },
};
