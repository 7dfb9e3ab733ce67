export function asText(value) {
  if (value === undefined || value === null) return null;
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The function that a person would write for these paths: one `JSON.parse`, then plain property reads. */
export function handWritten(paths) {
  const reads = paths.map((path, index) => {
    const steps = path.match(/[^.[\]]+/g).map((step) => `?.[${/^\d+$/.test(step) ? step : JSON.stringify(step)}]`);
    return `v${index}: asText(record${steps.join("")})`;
  });
  return new Function("asText", `return (text) => { const record = JSON.parse(text); return { ${reads} }; };`)(asText);
}

/** NDJSON through a function of each line, in pieces small enough that the garbage dies young. It gives a row, a list of them or nothing. */
export function overLines(bytes, convert) {
  const pieces = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf("\n", Math.min(start + (1 << 16), bytes.length - 1));
    let output = "";
    for (const line of bytes.toString("utf8", start, end).split("\n")) {
      const row = convert(line);
      if (Array.isArray(row)) for (const each of row) output += `${JSON.stringify(each)}\n`;
      else if (row !== undefined) output += `${JSON.stringify(row)}\n`;
    }
    pieces.push(Buffer.from(output));
    start = end + 1;
  }
  return Buffer.concat(pieces);
}
