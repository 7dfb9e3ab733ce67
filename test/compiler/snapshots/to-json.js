function rowsToRows() {
  const zone1 = timeZoneOf("UTC");
  const writer1 = byteWriter();
  const key1 = encoded(",\"id\":");
  const key2 = encoded(",\"tags\":");
  const mark1 = encoded(",");
  const mark2 = encoded("]");
  const mark3 = encoded("[]");
  const key3 = encoded(",\"at\":");
  const formatTimestamp1 = timestampFormatter("yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", "UTC", "en-US");
  const digits1 = timeDigits("yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX", { "kind": "timestamp", "zone": "UTC" });
  const mark4 = encoded("}");
  const mark5 = encoded("{}");
  function readInput1(value) {
    const array1 = inputArray(value, "tags");
    if (array1 === null) return null;
    const elements1 = new Array(array1.length);
    for (let index = 0; index < array1.length; index++) {
      elements1[index] = inputString(array1[index], "tags[]");
    }
    return elements1;
  }
  function writeArray1(whole, output, at) {
    const offset2 = output.offsetOf(at);
    const size1 = whole.length;
    for (let position1 = 0; position1 < size1; position1++) {
      const item1 = whole[position1];
      at = output.put(at, mark1);
      if (item1 === null) {
        at = output.null(at);
      } else {
        at = output.string(at, item1);
      }
    }
    return output.close(at, offset2, 91, mark2, mark3);
  }
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const column1 = inputLong(row["id"], "id");
      const column2 = readInput1(row["tags"]);
      const column3 = inputTimestamp(row["at"], "at", zone1);
      let at1 = writer1.clear();
      const offset1 = writer1.offsetOf(at1);
      at1 = writer1.put(at1, key1);
      if (column1 === null) {
        at1 = writer1.null(at1);
      } else {
        const number1 = compact(column1);
        at1 = writer1.long(at1, number1);
      }
      at1 = writer1.put(at1, key2);
      if (column2 === null) {
        at1 = writer1.null(at1);
      } else {
        at1 = writeArray1(column2, writer1, at1);
      }
      at1 = writer1.put(at1, key3);
      if (column3 === null) {
        at1 = writer1.null(at1);
      } else {
        const number2 = compact(column3);
        at1 = writeTime(writer1, at1, number2, digits1, formatTimestamp1);
      }
      at1 = writer1.close(at1, offset1, 123, mark4, mark5);
      const text1 = writer1.text(at1);
      output.push({ "text": text1 });
    }
  }
  return { scanners: [], run };
}
