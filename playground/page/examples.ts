interface Example {
  readonly title: string;
  readonly query: string;
  readonly schema?: string;
  /** Set where Spark's own dialect refuses the query. */
  readonly isExtended?: true;
}

/** Every example reads these, so a link to one needs no rows. */
export const SAMPLE_ROWS: string = [
  '{"id":1,"ts":"2026-03-01T09:00:12Z","kind":"purchase","user":{"name":"Ada","city":"Oslo","plan":"pro"},"items":[{"sku":"KB-75","price":89.5},{"sku":"USB-C2","price":12.25}],"tags":["mobile","promo"]}',
  '{"id":2,"ts":"2026-03-01T09:01:47Z","kind":"view","user":{"name":"Bashir","city":"Cairo"},"items":[],"tags":["desktop"],"referrer":"newsletter"}',
  '{"id":3,"ts":"2026-03-01T09:03:05Z","kind":"purchase","user":{"name":"Chloé","city":"Lyon","plan":"team"},"items":[{"sku":"MON-27","price":329.99}],"tags":["desktop","returning"]}',
  '{"id":4,"ts":"2026-03-01T09:04:31Z","kind":"refund","user":{"name":"Daisuke","city":"Osaka","plan":"free"},"items":[{"sku":"CAM-4K","price":149.75}],"tags":[],"reason":"arrived late"}',
  '{"id":5,"ts":"2026-03-01T09:06:58Z","kind":"purchase","user":{"name":"Elena","city":"Quito","plan":"pro"},"items":[{"sku":"SSD-2T","price":164.5},{"sku":"HUB-7","price":39.9},{"sku":"USB-C2","price":12.25}],"tags":["mobile"]}',
  '{"id":6,"ts":"2026-03-01T09:09:20Z","kind":"purchase","user":{"name":"Femi","city":null,"plan":"free"},"items":[{"sku":"MIC-1","price":74.95}],"tags":["promo","email"]}',
  '{"id":7,"ts":"2026-03-01T09:12:44Z","kind":"purchase","user":{"name":"Greta","city":"Graz","plan":"team"},"items":[{"sku":"KB-75","price":89.5},{"sku":"PAD-XL","price":24.5}],"tags":["returning"]}',
].join("\n");

export const EXAMPLES: readonly Example[] = [
  {
    title: "Paths with :",
    schema: "id INT",
    isExtended: true,
    query: `-- _raw is the whole line; other names are its fields.
SELECT
  id,
  _raw:user.name,
  _raw:user.city,
  _raw:items[0].sku AS first_item,
  _raw:tags
FROM events
WHERE kind != 'view'`,
  },
  {
    title: "get_json_object",
    query: `-- [*] takes a value from every element.
SELECT
  get_json_object(_raw, '$.user.name') AS name,
  get_json_object(_raw, '$.items[*].sku') AS skus
FROM events`,
  },
  {
    title: "VARIANT",
    query: `-- A variant keeps each value's type, and needs no schema.
SELECT
  v:id::INT,
  v:items[0].price::DECIMAL(8, 2),
  variant_delete(v:user, '$.plan') AS user,
  schema_of_variant(v:tags) AS type_of_tags
FROM (SELECT parse_json(_raw) AS v FROM events)`,
  },
  {
    title: "JSON_TABLE",
    query: `-- One row for each item, with typed columns.
SELECT id, item.*
FROM events, LATERAL JSON_TABLE(
  _raw, '$.items[*]'
  COLUMNS (place FOR ORDINALITY, sku STRING, price DOUBLE)
) item`,
  },
  {
    title: "json_tuple",
    query: `-- Only the extended dialect reads 'user.name' as a path.
SELECT
  json_tuple(_raw, 'id', 'kind', 'user.name', 'reason')
    AS (id, kind, name, reason)
FROM events`,
  },
  {
    title: "from_json",
    query: `-- A field that the schema leaves out arrives as text.
SELECT
  from_json(user, 'name STRING, plan STRING') AS account,
  from_json(user, 'MAP<STRING, STRING>')['city'] AS city,
  from_json(tags, 'ARRAY<STRING>') AS tags
FROM events`,
  },
  {
    title: "to_json",
    schema: "id INT, reason STRING, tags ARRAY<STRING>",
    query: `-- The Spark dialect leaves null fields out.
SELECT to_json(struct(id, reason, tags)) AS summary
FROM events`,
  },
  {
    title: "schema_of_json",
    query: `-- The argument must be a constant, so this runs as it compiles.
SELECT schema_of_json('{"sku":"KB-75","price":89.5,"sizes":[1,2]}') AS ddl
LIMIT 1`,
  },
  {
    title: "json_array_length",
    query: `-- NULL for anything but an array.
SELECT
  json_array_length(items) AS items,
  json_array_length(tags) AS tags,
  json_array_length(user) AS not_an_array
FROM events`,
  },
  {
    title: "json_object_keys",
    query: `SELECT
  json_object_keys(user) AS user_keys,
  json_object_keys(_raw) AS event_keys
FROM events`,
  },
  {
    title: "explode",
    schema: "id INT, items ARRAY<STRUCT<sku: STRING, price: DECIMAL(8, 2)>>",
    query: `-- One row for each item.
SELECT id, item.sku, item.price
FROM events
LATERAL VIEW explode(items) AS item
WHERE item.price > 20`,
  },
  {
    title: "GROUP BY",
    schema: "user STRUCT<plan: STRING>, items ARRAY<STRUCT<price: DECIMAL(8, 2)>>",
    query: `-- One row for each plan, once all the rows are in.
SELECT user.plan, count(*) AS items, sum(item.price) AS revenue
FROM events
LATERAL VIEW explode(items) AS item
WHERE kind = 'purchase'
GROUP BY user.plan
ORDER BY revenue DESC`,
  },
  {
    title: "Types and time zones",
    schema: "ts TIMESTAMP, user STRUCT<name: STRING, plan: STRING>",
    query: `-- Try Asia/Tokyo as the time zone.
SELECT user.name, ts, date_format(ts, 'EEE HH:mm') AS local_time
FROM events
WHERE user.plan IN ('pro', 'team')`,
  },
];
