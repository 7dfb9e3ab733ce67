function rowsToRows() {
  const names1 = ["a", undefined];
  const tuple1 = tupleEvaluator(true);
  const nulls1 = [null, null];
  const atVaryingPath1 = varyingPathEvaluator(true);
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const column1 = inputString(row["j"], "j");
      const column2 = inputString(row["name"], "name");
      const column3 = inputString(row["path"], "path");
      names1[1] = column2;
      const struct1 = column1 === null ? nulls1 : tuple1(column1, names1);
      const result1 = struct1[0];
      const result2 = struct1[1];
      const result3 = column1 === null || column3 === null ? null : atVaryingPath1(column1, column3);
      output.push({ "a": result1, "b": result2, "c": result3, "d": null });
    }
  }
  return { scanners: [], run };
}
