function rowsToRows() {
  const atPath1 = pathEvaluator(["user", "id"]);
  const names1 = ["type", "amount"];
  const tuple1 = tupleEvaluator(true);
  const nulls1 = [null, null];
  const scanner1 = createScanner({
    "cells": 21,
    "root": {
      "slot": 0,
      "keys": [["user", { "slot": 3, "keys": [["id", { "slot": 6, "captures": [["text", 9]] }]] }], ["type", { "slot": 11, "captures": [["text", 14]] }], ["amount", { "slot": 16, "captures": [["text", 19]] }]]
    }
  });
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const column1 = inputString(row["_raw"], "_raw");
      // What the scanner found in this row, or 0 if it leaves the row to the exact evaluators.
      const frame1 = scanner1.frameInRows(column1, rows, "_raw", index, end);
      const result1 = frame1 ? scanner1.string(frame1 + 9) : column1 === null ? null : atPath1(column1);
      let struct1;
      let found1;
      if (frame1) {
        found1 = scanner1.string(frame1 + 14);
      } else {
        if (struct1 === undefined) {
          struct1 = column1 === null ? nulls1 : tuple1(column1, names1);
        }
        found1 = struct1[0];
      }
      let found2;
      if (frame1) {
        found2 = scanner1.string(frame1 + 19);
      } else {
        if (struct1 === undefined) {
          struct1 = column1 === null ? nulls1 : tuple1(column1, names1);
        }
        found2 = struct1[1];
      }
      output.push({ "id": result1, "type": found1, "amount": found2 });
    }
  }
  return { scanners: [scanner1], run };
}
