/** The benchmark's inputs: made here from a seed, or read from a file. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";

function dice(seed) {
  let state = seed;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
  return {
    below,
    oneOf: (items) => items[below(items.length)],
    some: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

const CITIES = ["Lisbon", "Nairobi", "Malmö", "Bogotá", "Pune", "Leeds", "서울", "Tulsa", "Gdańsk", "Hobart"];
const WORDS = [
  "parcel",
  "arrived",
  "late",
  "but",
  "well",
  "packed",
  "спасибо",
  "届きました",
  "très",
  "bien",
  '"as new"',
  "again\n",
];

export const CLICK_SCHEMA = `id INT, at STRING, action STRING, user STRUCT<id:INT,name:STRING,member:BOOLEAN>,
  place STRUCT<city:STRING,lat:DOUBLE,lon:DOUBLE>, page STRING, tags ARRAY<STRING>, value DOUBLE`;

/** About 250 bytes, with a field that is sometimes absent. */
export function click({ below, oneOf, some }, id) {
  return {
    id,
    at: new Date(Date.UTC(2025, 0, 1) + id * 977).toISOString(),
    action: oneOf(["view", "scroll", "add_to_basket", "checkout"]),
    user: { id: below(2e6), name: `visitor${below(5e4)}`, member: below(3) === 0 },
    place:
      below(8) === 0 ? undefined : { city: oneOf(CITIES), lat: (below(1e6) * 10 + 1) / 1e5, lon: -(below(1e6) * 10 + 3) / 1e5 },
    page: `/shop/${oneOf(["garden", "kitchen/knives", "books/used/travel"])}/${below(1e4)}`,
    tags: some(3, () => `tag${below(40)}`),
    value: below(2) === 0 ? null : (below(5e3) * 10 + 9) / 100,
  };
}

/** About 2 KB, nested, with escapes and several scripts in its text. */
export function order({ below, oneOf, some }, id) {
  const sentence = (most) => some(most, () => oneOf(WORDS)).join(" ");
  const address = () => ({
    street: `${below(300)} ${oneOf(["Mill", "Harbour", "Station"])} Road`,
    city: oneOf(CITIES),
    code: `${below(1e5)}`,
  });
  const item = () => ({
    sku: `SKU-${below(1e7)}`,
    quantity: 1 + below(5),
    price: (below(1e4) * 10 + 5) / 100,
    image: `https://images.example/catalogue/${below(1e9)}/large/${below(1e9)}.jpg`,
    gift: below(10) === 0,
    sizes: some(4, () => below(60)),
  });
  const customer = { id: below(1e7), email: `buyer${below(1e6)}@mail.example`, billing: address(), shipping: address() };
  const history = some(6, () => ({ status: oneOf(["paid", "packed", "sent"]), at: 1735689600 + below(1e7), by: null }));
  return { id, customer, items: [item(), ...some(14, item)], history, review: sentence(40), status: oneOf(["open", "closed"]) };
}

/** As Python's `json.dumps` writes by default. */
export function pythonStyle(record) {
  const spaced = JSON.stringify(record, null, 1).replace(/,\n */g, ", ").replace(/\n */g, "");
  return spaced.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function generate(make, megabytes, write = JSON.stringify) {
  const random = dice(2463534242);
  const texts = [];
  for (let size = 0; size < megabytes * 1e6; size += Buffer.byteLength(texts.at(-1)) + 1)
    texts.push(write(make(random, texts.length)));
  return asInput(texts);
}

/** The strings are decoded afresh, so that they are flat, as those from a file or a socket are. */
function asInput(lines) {
  const texts = lines.map((line) => Buffer.from(line).toString());
  return { texts, rows: texts.map((_raw) => ({ _raw })), bytes: Buffer.from(`${texts.join("\n")}\n`) };
}

export function generatedDatasets(megabytes) {
  const paths = ["action", "user.id", "place.city", "value"];
  return [
    { name: "clicks", paths, ...generate(click, megabytes) },
    { name: "clicks, Python style", paths, ...generate(click, megabytes, pythonStyle) },
    { name: "orders", paths: ["id", "customer.shipping.city", "items[0].sku", "review"], ...generate(order, megabytes) },
  ];
}

/** A file's rows, repeated up to the size. With no paths given, it takes four that hold text in the first row. */
export function fileDataset(file, megabytes, paths) {
  const lines = readFileSync(file, "utf8")
    .split(/\r?\n/)
    .filter((line) => line.trim());
  const times = Math.ceil((megabytes * 1e6) / Buffer.byteLength(lines.join("\n")));
  const found = textPaths(JSON.parse(lines[0]));
  const spread = found.filter((_, index) => index % Math.ceil(found.length / 4) === 0);
  if (!paths && spread.length === 0) throw new Error(`${file} has no text in its first row; name some paths with --paths`);
  return { name: basename(file), paths: paths ?? spread, ...asInput(Array(times).fill(lines).flat()) };
}

function textPaths(object) {
  return Object.entries(object).flatMap(([key, value]) => {
    if (!/^[A-Za-z_]\w*$/.test(key) || value === null || Array.isArray(value)) return [];
    if (typeof value === "object") return textPaths(value).map((path) => `${key}.${path}`);
    return typeof value === "string" ? [key] : [];
  });
}
