function rowsToRows() {
  const names1 = ["a", undefined];
  const tuple1 = tupleEvaluator(true);
  const nulls1 = [null, null];
  const atAnyPath1 = varyingPathEvaluator(true);
  const json1 = triePlace();
  const cells1 = {
    "entries of $": json1.list("entries"),
    "$.* key": json1.keys().slot,
    "$.*": json1.values().slot,
    "elements of $": json1.list("elements"),
    "$[*]": json1.elements().slot
  };
  const scanner1 = createScanner(json1);
  const atVaryingPath1 = varyingPathReader({
    "entries": cells1["entries of $"],
    "key": cells1["$.* key"],
    "value": cells1["$.*"],
    "elements": cells1["elements of $"],
    "element": cells1["$[*]"]
  });
  // For a row that the scanner gave up on: the same query, over the evaluators that copy Spark quirk for quirk.
  function exactRow(rows, index, output, pass) {
    const row = inputRow(rows[index]);
    const column1 = inputString(row["j"], "j");
    const column2 = inputString(row["name"], "name");
    const column3 = inputString(row["path"], "path");
    names1[1] = column2;
    const struct1 = column1 === null ? nulls1 : tuple1(column1, names1);
    const field1 = struct1[0];
    const result1 = field1 === null ? null : detached(field1);
    const field2 = struct1[1];
    const result2 = field2 === null ? null : detached(field2);
    const text1 = column1 !== null && column3 !== null ? atAnyPath1(column1, column3) : null;
    const result3 = text1 === null ? null : detached(text1);
    output.push({ "a": result1, "b": result2, "c": result3, "d": null });
  }
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const given1 = row["j"];
      const frame1 = scanner1.frameInRows(given1, rows, "j", index, end);
      if (frame1 === 0) {
        exactRow(rows, index, output, pass);
        continue;
      }
      const column4 = inputString(row["name"], "name");
      const column5 = inputString(row["path"], "path");
      const value1 = inputString(given1, "j");
      names1[1] = column4;
      const struct2 = value1 === null ? nulls1 : tuple1(value1, names1);
      const field3 = struct2[0];
      const result4 = field3 === null ? null : detached(field3);
      const field4 = struct2[1];
      const result5 = field4 === null ? null : detached(field4);
      let result6 = null;
      if (column5 !== null) {
        const found1 = atVaryingPath1(frame1, column5);
        result6 = found1 === undefined ? value1 !== null ? atAnyPath1(value1, column5) : null : found1;
      }
      const result7 = result6 === null ? null : detached(result6);
      output.push({ "a": result4, "b": result5, "c": result7, "d": null });
    }
  }
  return { scanners: [scanner1], run };
}
