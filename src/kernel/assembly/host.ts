/** The host's own conversions, for the numbers that have too many digits to do here. */

export declare function parseDouble(start: u32, end: u32): f64;
/** Writes Java's text for the number, and returns its end. */
export declare function rewriteDouble(start: u32, end: u32, out: u32): u32;
