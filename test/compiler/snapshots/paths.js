function rowsToRows() {
  const atPath1 = pathEvaluator(["user", "id"]);
  const names1 = ["type", "amount"];
  const tuple1 = tupleEvaluator(true);
  const nulls1 = [null, null];
  const json1 = triePlace();
  json1.child("user").child("id");
  json1.child("type");
  json1.child("amount");
  const cells1 = {
    "$.user.id as text": json1.child("user").child("id").capture("text", 0),
    "$.type as text": json1.child("type").capture("text", 0),
    "$.amount as text": json1.child("amount").capture("text", 0)
  };
  const scanner1 = createScanner(json1);
  // For a row that the scanner gave up on: the same query, over the evaluators that copy Spark quirk for quirk.
  function exactRow(rows, index, output, pass) {
    const row = inputRow(rows[index]);
    const column1 = inputString(row["_raw"], "_raw");
    const text1 = column1 !== null ? atPath1(column1) : null;
    const result1 = text1 === null ? null : detached(text1);
    const struct1 = column1 === null ? nulls1 : tuple1(column1, names1);
    const field1 = struct1[0];
    const result2 = field1 === null ? null : detached(field1);
    const field2 = struct1[1];
    const result3 = field2 === null ? null : detached(field2);
    output.push({ "id": result1, "type": result2, "amount": result3 });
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
      const text2 = scanner1.gathered(frame1 + cells1["$.user.id as text"]);
      const text3 = scanner1.gathered(frame1 + cells1["$.type as text"]);
      const text4 = scanner1.gathered(frame1 + cells1["$.amount as text"]);
      output.push({ "id": text2, "type": text3, "amount": text4 });
    }
  }
  return { scanners: [scanner1], run };
}
