function rowsToRows() {
  const fromJson1 = schemaEvaluator({
    "kind": "struct",
    "fields": [{ "name": "id", "dataType": { "kind": "int" }, "nullable": true }, {
      "name": "tags",
      "dataType": { "kind": "array", "elementType": { "kind": "string", "collation": "UTF8_BINARY" }, "containsNull": true },
      "nullable": true
    }, { "name": "paid", "dataType": { "kind": "boolean" }, "nullable": true }]
  }, { "timeZone": "UTC" });
  const scanner1 = createScanner({
    "cells": 16,
    "root": {
      "slot": 0,
      "only": ["object"],
      "keys": [["id", { "slot": 3, "only": ["integer"], "captures": [["integer", 6, 32]] }], ["tags", {
        "slot": 8,
        "only": ["array"],
        "elements": { "at": 14, "cells": 8, "root": { "slot": 3, "captures": [["text", 6]] } }
      }], ["paid", { "slot": 11, "only": ["boolean"] }]]
    }
  });
  function decodeArray1(frame) {
    if (!scanner1.isArray(frame + 8)) return null;
    const array1 = new Array(scanner1.size(frame + 14));
    for (let item1 = scanner1.first(frame + 14), position1 = 0; item1 !== 0; item1 = scanner1.next(item1)) {
      array1[position1++] = scanner1.string(item1 + 6);
    }
    return array1;
  }
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const column1 = inputString(row["_raw"], "_raw");
      // What the scanner found in this row, or 0 if it leaves the row to the exact evaluators.
      const frame1 = scanner1.frameInRows(column1, rows, "_raw", index, end);
      let struct1;
      let found1;
      if (frame1) {
        found1 = scanner1.integer(frame1 + 3, frame1 + 6);
      } else {
        if (struct1 === undefined) {
          struct1 = column1 === null ? null : fromJson1(column1);
        }
        found1 = struct1 === null ? null : struct1[0];
      }
      const test1 = found1 === null ? null : found1 > 1;
      if (test1 !== true) continue;
      let found2;
      if (frame1) {
        found2 = decodeArray1(frame1);
      } else {
        if (struct1 === undefined) {
          struct1 = column1 === null ? null : fromJson1(column1);
        }
        found2 = struct1 === null ? null : struct1[1];
      }
      const size1 = found2 === null ? 0 : found2.length;
      for (let position2 = 0; position2 < size1; position2++) {
        const item2 = found2[position2];
        output.push({ "id": found1, "tag": item2 });
      }
    }
  }
  return { scanners: [scanner1], run };
}
