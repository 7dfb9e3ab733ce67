import { compile } from "tungsten-json";
import { selectList, time } from "../race.mjs";

/** What compiling costs, and after how many rows generated code has won that back from the interpreter. */
export async function compilingTable(datasets, maxTime) {
  const lines = [];
  for (const { name, paths, rows } of datasets) {
    let serial = 0;
    // A new alias each time, or V8 would find the generated source in its cache.
    const fresh = (backend) => compile(`${selectList(paths)}_${serial++}`, { backend });
    const [generated, interpreted] = [
      await time(() => fresh("codegen").run(rows.slice(0, 1)), maxTime),
      await time(() => fresh("interpreted").run(rows.slice(0, 1)), maxTime),
    ];
    const milliseconds = ({ seconds, margin }) => `${(seconds * 1e3).toFixed(2)} ±${margin.toFixed(0)}%`;
    lines.push([name, milliseconds(generated), milliseconds(interpreted), String(await breakEven(fresh, rows, maxTime))]);
  }
  return { header: ["", "Codegen, ms", "Interpreter, ms", "Codegen has paid by row"], lines };
}

/** Measured on new queries, whose code V8 has yet to optimise, by doubling the rows. */
async function breakEven(fresh, rows, maxTime) {
  for (let count = 4; count <= rows.length; count *= 2) {
    const some = rows.slice(0, count);
    const seconds = async (backend) => (await time(() => fresh(backend).run(some), maxTime / 8)).seconds;
    if ((await seconds("codegen")) < (await seconds("interpreted"))) return count;
  }
  return `over ${rows.length}`;
}
