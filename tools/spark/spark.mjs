// Finds or installs Spark, and puts questions to it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

const PACKAGES = ["pyspark==4.3.0", "pyarrow", "pandas<3"];
/** Before Java 19 some doubles print with needless digits, and Spark supports 21 next. */
const OLDEST_JAVA = 21;
const JDK_FOLDERS = ["/usr/lib/jvm", "/Library/Java/JavaVirtualMachines"];

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Yields each question with Spark's answer, in order. */
export async function* askSpark(questions) {
  const env = { ...process.env, JAVA_HOME: findJdk(), SPARK_LOCAL_IP: "127.0.0.1" };
  const recorder = spawn(findPython(), [pathOf("recorder.py")], { env });
  const log = text(recorder.stderr);
  const closed = once(recorder, "close");
  // If the recorder stops early, its log says why; the broken pipe adds nothing.
  recorder.stdin.on("error", () => {});
  recorder.stdin.end(questions.map((question) => `${JSON.stringify(question)}\n`).join(""));
  let answered = 0;
  for await (const line of createInterface(recorder.stdout)) yield { ...questions[answered++], ...JSON.parse(line) };
  await closed;
  if (answered < questions.length) throw new Error(`Spark stopped at: ${questions[answered].sql}\n${await log}`);
}

function findPython() {
  const venv = process.env.SPARK_VENV ?? pathOf(".venv");
  const python = join(venv, "bin", "python");
  const receipt = join(venv, "installed.txt");
  if (process.env.SPARK_VENV || (existsSync(receipt) && readFileSync(receipt, "utf8") === PACKAGES.join(" "))) return python;
  console.error(`Installing ${PACKAGES.join(", ")} in ${venv}`);
  const toStandardError = { stdio: ["ignore", 2, 2] };
  execFileSync("python3", ["-m", "venv", venv], toStandardError);
  execFileSync(python, ["-m", "pip", "install", "--quiet", ...PACKAGES], toStandardError);
  writeFileSync(receipt, PACKAGES.join(" "));
  return python;
}

function findJdk() {
  const installed = JDK_FOLDERS.filter(existsSync).flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  const homes = [process.env.JAVA_HOME ?? "", ...installed, ...installed.map((folder) => join(folder, "Contents/Home"))];
  const home = homes.find((candidate) => javaVersionOf(candidate) >= OLDEST_JAVA);
  if (!home) throw new Error(`Found no JDK of version ${OLDEST_JAVA} or later; install one and set JAVA_HOME`);
  return home;
}

function javaVersionOf(home) {
  const release = join(home, "release");
  return existsSync(release) ? Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(release, "utf8"))?.[1]) : 0;
}
