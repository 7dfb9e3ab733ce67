function ndjsonToNdjson() {
  const readRecord1 = recordEvaluator(StructType([
    StructField("id", simpleType("bigint")),
    StructField("type", StringType()),
    StructField("user", StructType([StructField("id", simpleType("bigint"))])),
    StructField("tags", ArrayType(StringType()))
  ]), { "timeZone": "UTC", "keepsSourceText": true });
  const key1 = encoded("{\"id\":");
  const key2 = encoded(",\"kind\":");
  const key3 = encoded(",\"next\":");
  const key4 = encoded(",\"tags\":");
  const mark1 = encoded(",");
  const mark2 = encoded("]");
  const mark3 = encoded("[]");
  const asWritten1 = 128;
  const bytes1 = heapConstant("click");
  const unquoted1 = 32;
  const json1 = triePlace();
  json1.expect("object");
  json1.child("id").expect("integer").fitting(64);
  json1.child("user").expect("object");
  json1.child("user").child("id").expect("integer").fitting(64);
  json1.child("tags").expect("array");
  const cells1 = {
    "$.type": json1.child("type").slot,
    "$.user.id": json1.child("user").child("id").slot,
    "$.id": json1.child("id").slot,
    "$.tags": json1.child("tags").slot,
    "elements of $.tags": json1.child("tags").list("elements"),
    "$.tags[*]": json1.child("tags").elements().slot
  };
  const scanner1 = createScanner(json1);
  const columns1 = scannedColumns([{ "key": "{\"id\":", "slot": cells1["$.id"], "flags": unquoted1 }]);
  function writeArray1(whole, output, at) {
    const offset1 = output.offsetOf(at);
    const size2 = whole.length;
    for (let position2 = 0; position2 < size2; position2++) {
      const item2 = whole[position2];
      at = output.put(at, mark1);
      if (item2 === null) {
        at = output.null(at);
      } else {
        at = output.string(at, item2);
      }
    }
    return output.close(at, offset1, 91, mark2, mark3);
  }
  // For a row that the scanner gave up on: the same query, over the evaluators that copy Spark quirk for quirk.
  function exactRow(lines, index, output, pass) {
    const value1 = lines.text(index);
    const struct1 = readRecord1(value1);
    const field1 = struct1 === null ? null : struct1[1];
    const test1 = field1 !== null ? field1 === "click" : null;
    if (test1 !== true) {
      return;
    }
    const field2 = struct1 === null ? null : struct1[0];
    const text1 = field1 !== null ? field1.toUpperCase() : null;
    const field3 = struct1 === null ? null : struct1[2];
    const field4 = field3 === null ? null : field3[0];
    const value2 = field4 !== null ? fitLong(field4 + 1n) ?? failArithmetic(field4 + 1n, "bigint") : null;
    const field5 = struct1 === null ? null : struct1[3];
    const array1 = new Array(field5 === null ? 0 : field5.length);
    const size1 = field5 === null ? 0 : field5.length;
    for (let position1 = 0; position1 < size1; position1++) {
      const item1 = field5[position1];
      const text2 = item1 !== null ? item1.toLowerCase() : null;
      array1[position1] = text2;
    }
    const value3 = field5 === null ? null : array1;
    let at1 = output.end;
    at1 = output.put(at1, key1);
    if (field2 === null) {
      at1 = output.null(at1);
    } else {
      const number1 = compact(field2);
      at1 = output.long(at1, number1);
    }
    at1 = output.put(at1, key2);
    if (text1 === null) {
      at1 = output.null(at1);
    } else {
      at1 = output.string(at1, text1);
    }
    at1 = output.put(at1, key3);
    if (value2 === null) {
      at1 = output.null(at1);
    } else {
      const number2 = compact(value2);
      at1 = output.long(at1, number2);
    }
    at1 = output.put(at1, key4);
    if (value3 === null) {
      at1 = output.null(at1);
    } else {
      at1 = writeArray1(value3, output, at1);
    }
    output.endLine(at1);
  }
  function unusual1(arg1, arg2) {
    const text3 = heapText(arg1, arg2);
    return spans.of(text3.toUpperCase());
  }
  function unusual2(arg1, arg2) {
    const value4 = BigInt(arg1);
    const value5 = BigInt(arg2);
    const result2 = fitLong(value4 + value5) ?? failArithmetic(value4 + value5, "bigint");
    const number4 = result2 === null ? null : compact(result2);
    return number4;
  }
  function unusual3(arg1, arg2) {
    const text4 = heapText(arg1, arg2);
    return spans.of(text4.toLowerCase());
  }
  function run(lines, start, end, output, pass) {
    const mark5 = spans.mark();
    for (let index = start; index < end; index++) {
      spans.rewind(mark5);
      pass.index = index;
      const frame1 = lines.frame(index);
      if (frame1 === 0) {
        exactRow(lines, index, output, pass);
        continue;
      }
      let result1 = null;
      if (!isNullAt(frame1 + cells1["$.type"])) {
        const start1 = spanAt(frame1 + cells1["$.type"], asWritten1);
        const end1 = spans.end;
        result1 = bytes1.equals(start1, end1);
      }
      if (result1 !== true) {
        continue;
      }
      let start4 = null;
      let end4 = 0;
      if (!isNullAt(frame1 + cells1["$.type"])) {
        const start2 = spanAt(frame1 + cells1["$.type"], asWritten1);
        const end2 = spans.end;
        start4 = spanInCase(start2, end2, true) ?? unusual1(start2, end2);
        end4 = spans.end;
      }
      const number3 = integerAt(frame1 + cells1["$.user.id"]);
      let number6 = null;
      if (number3 !== null) {
        number6 = addCompacts(number3, 1) ?? unusual2(number3, 1);
      }
      let at2 = output.end;
      at2 = columns1.write(output, at2, frame1);
      at2 = output.put(at2, key2);
      if (start4 === null) {
        at2 = output.null(at2);
      } else {
        at2 = output.span(at2, start4, end4);
      }
      at2 = output.put(at2, key3);
      if (number6 === null) {
        at2 = output.null(at2);
      } else {
        at2 = output.long(at2, number6);
      }
      at2 = output.put(at2, key4);
      if (isNullAt(frame1 + cells1["$.tags"])) {
        at2 = output.null(at2);
      } else {
        const offset2 = output.offsetOf(at2);
        const mark4 = spans.mark();
        for (let item3 = firstItem(frame1 + cells1["elements of $.tags"]), position3 = 0; item3 !== 0; (item3 = nextItem(item3), position3++)) {
          spans.rewind(mark4);
          let start7 = null;
          let end7 = 0;
          if (!isNullAt(item3 + cells1["$.tags[*]"])) {
            const start5 = spanAt(item3 + cells1["$.tags[*]"], asWritten1);
            const end5 = spans.end;
            start7 = spanInCase(start5, end5, false) ?? unusual3(start5, end5);
            end7 = spans.end;
          }
          at2 = output.put(at2, mark1);
          if (start7 === null) {
            at2 = output.null(at2);
          } else {
            at2 = output.span(at2, start7, end7);
          }
        }
        at2 = output.close(at2, offset2, 91, mark2, mark3);
      }
      output.endLine(at2);
    }
    spans.rewind(mark5);
  }
  return { scanners: [scanner1], run };
}
