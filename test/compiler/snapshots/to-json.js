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
  function writeArray1(output, array) {
    const start2 = output.length;
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      output.put(mark1);
      if (element === null) output.null(); else output.string(element);
    }
    output.close(start2, mark2, mark3);
  }
  function writeStruct1(output, struct) {
    const start1 = output.length;
    const field1 = struct[0];
    output.put(key1);
    if (field1 === null) output.null(); else output.long(field1);
    const field2 = struct[1];
    output.put(key2);
    if (field2 === null) output.null(); else writeArray1(output, field2);
    const field3 = struct[2];
    output.put(key3);
    if (field3 === null) output.null(); else output.string(formatTimestamp1(field3));
    output.close(start1, mark4, mark5);
  }
  function run(rows, start, end, output, pass) {
    for (let index = start; index < end; index++) {
      pass.index = index;
      const row = inputRow(rows[index]);
      const column1 = inputLong(row["id"], "id");
      const column2 = readInput1(row["tags"]);
      const column3 = inputTimestamp(row["at"], "at", zone1);
      const struct1 = [column1, column2, column3];
      writer1.clear();
      writeStruct1(writer1, struct1);
      const result1 = writer1.text();
      output.push({ "text": result1 });
    }
  }
  return { scanners: [], run };
}
