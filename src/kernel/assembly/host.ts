/** The host's own conversions, for numbers with too many digits to do here, and letters outside ASCII. */

export declare function parseDouble(start: u32, end: u32): f64;
/** Writes Java's text for the number, and returns its end. */
export declare function rewriteDouble(start: u32, end: u32, out: u32): u32;
/** Replaces UTF-8 with its lower case, which can be half as long again, and returns its end. */
export declare function lowerCase(start: u32, end: u32): u32;
