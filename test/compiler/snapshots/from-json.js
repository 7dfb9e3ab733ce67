function rowsToRows() {
  const fromJson1 = schemaEvaluator(StructType([StructField("id", simpleType("int")), StructField("tags", ArrayType(StringType())), StructField("paid", simpleType("boolean"))]), { "timeZone": "UTC" });
  const json1 = triePlace();
  json1.expect("object");
  json1.child("id").expect("integer").fitting(32);
  json1.child("tags").expect("array");
  json1.child("paid").expect("boolean");
  const cells1 = {
    "$.id": json1.child("id").slot,
    "elements of $.tags": json1.child("tags").list("elements"),
    "$.tags[*]": json1.child("tags").elements().slot
  };
  const scanner1 = createScanner(json1);
  // For a row that the scanner gave up on: the same query, over the evaluators that copy Spark quirk for quirk.
  function exactRow(rows, index, output, pass) {
    const row = inputRow(rows[index]);
    const column1 = inputString(row["_raw"], "_raw");
    const struct1 = column1 !== null ? fromJson1(column1) : null;
    const field1 = struct1 === null ? null : struct1[0];
    const test1 = field1 !== null ? field1 > 1 : null;
    if (test1 !== true) {
      return;
    }
    const field2 = struct1 === null ? null : struct1[1];
    const size1 = field2 === null ? 0 : field2.length;
    for (let position1 = 0; position1 < size1; position1++) {
      const item1 = field2[position1];
      const result1 = item1 === null ? null : detached(item1);
      output.push({ "id": field1, "tag": result1 });
    }
  }
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const given1 = row["_raw"];
      const frame1 = scanner1.frameInRows(given1, rows, "_raw", index, end);
      if (frame1 === 0) {
        exactRow(rows, index, output, pass);
        continue;
      }
      const value1 = integerAt(frame1 + cells1["$.id"]);
      const test2 = value1 !== null ? value1 > 1 : null;
      if (test2 !== true) {
        continue;
      }
      for (let item2 = firstItem(frame1 + cells1["elements of $.tags"]), position2 = 0; item2 !== 0; (item2 = nextItem(item2), position2++)) {
        const text1 = stringAt(item2 + cells1["$.tags[*]"]);
        output.push({ "id": value1, "tag": text1 });
      }
    }
  }
  return { scanners: [scanner1], run };
}
