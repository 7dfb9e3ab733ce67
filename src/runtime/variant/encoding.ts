/** The numbers of the binary encoding that Parquet, Arrow and Spark share: `VariantEncoding.md` in apache/parquet-format. */

export const METADATA_VERSION = 1;

/** The two low bits of a value's first byte. */
export const BASIC_TYPE = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

/** The six high bits of a primitive's first byte. */
export const PRIMITIVE_TYPE = {
  null: 0,
  true: 1,
  false: 2,
  int8: 3,
  int16: 4,
  int32: 5,
  int64: 6,
  double: 7,
  decimal4: 8,
  decimal8: 9,
  decimal16: 10,
  date: 11,
  timestamp: 12,
  timestamp_ntz: 13,
  float: 14,
  binary: 15,
  string: 16,
  time: 17,
  timestampNanos: 18,
  wallTimeNanos: 19,
  uuid: 20,
} as const;
