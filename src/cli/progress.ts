import type { Progress, ReadOptions } from "../io/index.js";
import { megabytes } from "./report.js";

const FIRST_DRAW_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error, drawn only on a terminal and only once the work has proved long. */
export class ProgressBar {
  readonly #isShown: boolean;
  readonly #start = performance.now();
  #nextDraw = FIRST_DRAW_MILLISECONDS;
  #isDrawn = false;

  constructor(isWanted: boolean) {
    this.#isShown = isWanted && process.stderr.isTTY && process.env.TERM !== "dumb";
  }

  /** Options that keep the bar moving, and take it off the screen before a warning. */
  listeners(warn: (message: string) => void): Pick<ReadOptions, "onProgress" | "onWarning"> {
    return {
      onProgress: (progress) => this.#draw(progress),
      onWarning: (message) => {
        this.clear();
        warn(message);
      },
    };
  }

  clear(): void {
    if (this.#isDrawn) process.stderr.write(ERASE_LINE);
    this.#isDrawn = false;
  }

  #draw(progress: Progress): void {
    const elapsed = performance.now() - this.#start;
    if (!this.#isShown || elapsed < this.#nextDraw) return;
    this.#nextDraw = elapsed + REDRAW_MILLISECONDS;
    this.#isDrawn = true;
    process.stderr.write(ERASE_LINE + describeProgress(progress, elapsed / 1000).slice(0, (process.stderr.columns || 80) - 1));
  }
}

/** A pipe has no known end, so it gets no bar and no time left. */
function describeProgress({ bytesRead, totalBytes }: Progress, seconds: number): string {
  const rate = bytesRead / seconds;
  const speed = `${megabytes(bytesRead)} MB  ${megabytes(rate)} MB/s`;
  if (!totalBytes || rate === 0) return speed;
  const share = Math.min(bytesRead / totalBytes, 1);
  const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  const left = Math.ceil(((1 - share) * totalBytes) / rate);
  return `[${bar}] ${Math.floor(share * 100)}%  ${speed}  ${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")} left`;
}
