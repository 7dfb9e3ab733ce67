import { buildProgram } from "./program.js";
import { reportFailure } from "./report.js";

// A closed standard error must not end the work; a failed write to standard output is reported where it is made.
process.stderr.on("error", () => {});
const context: { sql?: string } = {};
try {
  await buildProgram(context).parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error, context.sql);
}
