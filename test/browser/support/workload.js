// One query and its rows, for Node and the browser alike. The rows take the paths that differ where there is no Buffer.
export const SQL = `SELECT get_json_object(j, '$.user.name') AS name, from_json(j, 'n DOUBLE, tags ARRAY<STRING>') AS parsed,
  to_json(named_struct('id', id, 'user', get_json_object(j, '$.user'))) AS written`;
export const OPTIONS = { schema: "id INT, j STRING" };

const NAMES = ["Ada", "Zoë", "東京", "😀", 'a "quote"\n', "\ufeffmark", "x".repeat(300)];
export const ROWS = Array.from({ length: 2000 }, (_, id) => ({
  id,
  j: JSON.stringify({ user: { name: NAMES[id % NAMES.length] }, n: id / 8, tags: NAMES.slice(0, id % 4) }),
}));
export const INPUT = new TextEncoder().encode(ROWS.map((row) => JSON.stringify(row)).join("\n"));

/** What each run method gives. */
export async function exercise({ evaluate, run, runColumns, runBytes, stream }) {
  return {
    one: evaluate(ROWS[1]),
    rows: run(ROWS),
    columns: runColumns({ id: ROWS.map(({ id }) => id), j: ROWS.map(({ j }) => j) }),
    bytes: new TextDecoder().decode(runBytes(INPUT)),
    streamed: await new Response(new Blob([INPUT]).stream().pipeThrough(stream())).text(),
  };
}
