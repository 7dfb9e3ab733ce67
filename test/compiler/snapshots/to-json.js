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
  function writeArray1(output, at, array) {
    const start2 = output.offsetOf(at);
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      at = output.put(at, mark1);
      if (element === null) at = output.null(at); else at = output.string(at, element);
    }
    return output.close(at, start2, 91, mark2, mark3);
  }
  function writeStruct1(output, at, struct) {
    const start1 = output.offsetOf(at);
    const field1 = struct[0];
    at = output.put(at, key1);
    if (field1 === null) at = output.null(at); else at = output.long(at, field1);
    const field2 = struct[1];
    at = output.put(at, key2);
    if (field2 === null) at = output.null(at); else at = writeArray1(output, at, field2);
    const field3 = struct[2];
    at = output.put(at, key3);
    if (field3 === null) at = output.null(at); else at = output.string(at, formatTimestamp1(field3));
    return output.close(at, start1, 123, mark4, mark5);
  }
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const column1 = inputLong(row["id"], "id");
      const column2 = readInput1(row["tags"]);
      const column3 = inputTimestamp(row["at"], "at", zone1);
      const struct1 = [column1, column2, column3];
      let at1 = writer1.clear();
      at1 = writeStruct1(writer1, at1, struct1);
      const result1 = writer1.text(at1);
      output.push({ "text": result1 });
    }
  }
  return { scanners: [], run };
}
