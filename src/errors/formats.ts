import { QueryError, quoted } from "./query-error.js";

export function invalidEncodedText(text: string, format: "hex" | "base64"): QueryError {
  return new QueryError(
    "CONVERSION_INVALID_INPUT",
    `${quoted(text)} is not valid ${format}`,
    "use try_to_binary to get NULL instead",
  );
}

export function unknownBinaryFormat(name: string): QueryError {
  return new QueryError(
    name === "to_char" || name === "to_varchar" ? "INVALID_PARAMETER_VALUE.BINARY_FORMAT" : "DATATYPE_MISMATCH.INVALID_ARG_VALUE",
    `${name} does not know this format for bytes`,
    "pass 'hex', 'base64' or 'utf-8'",
  );
}

export function binaryFormatNotConstant(name: string): QueryError {
  return new QueryError(
    "NON_FOLDABLE_ARGUMENT",
    `the format of ${name} must be a constant string`,
    "pass 'hex', 'base64' or 'utf-8'",
  );
}

export function unknownCharset(charset: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.CHARSET",
    `there is no character set ${quoted(charset)}`,
    "pass US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32",
  );
}

export function malformedCharacters(name: "encode" | "decode", charset: string): QueryError {
  return new QueryError(
    "MALFORMED_CHARACTER_CODING",
    `${name} met ${name === "encode" ? "a character that is not in" : "bytes that are not"} ${charset}`,
    "name another character set",
  );
}

export function invalidFormat(name: "format_string" | "format_number", format: string, fault: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.PATTERN",
    `the format ${quoted(format)} of ${name} has ${fault}`,
    name === "format_string" ? "%d takes an integer, %f a DOUBLE, and %s any of them" : "write one such as '#,##0.00'",
  );
}

export function invalidNumberTemplate(template: string): QueryError {
  return new QueryError(
    "INVALID_FORMAT.UNEXPECTED_TOKEN",
    `${quoted(template)} is not a format for numbers`,
    "write [S or MI] [$] digits of 0 and 9 with commas [. digits] [S, MI or PR]",
  );
}

export function textUnlikeTemplate(text: string, template: string): QueryError {
  return new QueryError(
    "INVALID_FORMAT.MISMATCH_INPUT",
    `${quoted(text)} does not match the format ${quoted(template)}`,
    "use try_to_number to get NULL instead",
  );
}

export function templateTooPrecise(digits: number): QueryError {
  return new QueryError(
    "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
    `the format has ${digits} digits`,
    "a decimal holds at most 38",
  );
}

export function zeroArgumentIndex(name: string): QueryError {
  return new QueryError("INVALID_PARAMETER_VALUE.ZERO_INDEX", `the format of ${name} has %0$`, "count its arguments from 1");
}
