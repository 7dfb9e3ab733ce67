import { ORDER_FLOAT32, ORDER_FLOAT64, ORDER_INT32, ORDER_INT64, ORDER_SIGNED_BYTES, REPORT } from "../layout";
import { byteAt } from "./copy";

// @inline
function isLess(order: u32, one: u32, length: u32, other: u32, otherLength: u32): bool {
  if (order === ORDER_INT32) return load<i32>(one) < load<i32>(other);
  if (order === ORDER_INT64) return load<i64>(one) < load<i64>(other);
  if (order === ORDER_FLOAT32) return load<f32>(one) < load<f32>(other);
  if (order === ORDER_FLOAT64) return load<f64>(one) < load<f64>(other);
  if (order === ORDER_SIGNED_BYTES && byteAt(one) !== byteAt(other)) return load<i8>(one) < load<i8>(other);
  const shared = min(length, otherLength);
  let same: u32 = 0;
  let differs = 0;
  do {
    differs = i8x16.bitmask(i8x16.ne(v128.load(one + same), v128.load(other + same)));
    same += ctz(differs | 0x10000);
  } while (differs === 0 && same < shared);
  return same < shared ? byteAt(one + same) < byteAt(other + same) : length < otherLength;
}

/**
 * Reports where the least of some values starts, its length, and the same of the greatest. They have one `width`, or if that is 0,
 * `offsets`. Returns false if there is a NaN.
 */
export function findBounds(order: u32, values: u32, offsets: u32, width: u32, count: u32): bool {
  let least = values;
  let leastLength = width === 0 ? load<u32>(offsets, 4) : width;
  let greatest = least;
  let greatestLength = leastLength;
  let at = values;
  for (let index: u32 = 0; index < count; index++) {
    const length = width === 0 ? values + load<u32>(offsets + 4 * index, 4) - at : width;
    if (order === ORDER_FLOAT32 ? F32.isNaN(load<f32>(at)) : order === ORDER_FLOAT64 && F64.isNaN(load<f64>(at))) return false;
    if (isLess(order, greatest, greatestLength, at, length)) {
      greatest = at;
      greatestLength = length;
    } else if (isLess(order, at, length, least, leastLength)) {
      least = at;
      leastLength = length;
    }
    at += length;
  }
  store<u32>(REPORT, least);
  store<u32>(REPORT, leastLength, 4);
  store<u32>(REPORT, greatest, 8);
  store<u32>(REPORT, greatestLength, 12);
  return true;
}
