import { readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./chromium.js";
import { serveFiles } from "./static-server.js";

const SITE = "playground/dist";
const SUB_PATH = "/some/sub-path/";

/** The page, as a user works it. */
class Playground {
  constructor(page) {
    this.page = page;
  }

  field(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async fill(fields) {
    for (const [name, text] of Object.entries(fields)) {
      await this.field(name).press("ControlOrMeta+a");
      await (text === "" ? this.page.keyboard.press("Delete") : this.page.keyboard.insertText(text));
    }
    await this.settled();
  }

  async press(name) {
    await this.page.getByRole("button", { name }).click();
  }

  async openFile(name, buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press("Open a file")]);
    await chooser.setFiles({ name, buffer, mimeType: "application/octet-stream" });
    await this.fileRead(name);
  }

  async fileRead(name) {
    await this.page.locator("#rows-summary, #rows-messages .error").filter({ hasText: name }).waitFor();
    await this.settled();
  }

  async race() {
    await this.press("Race");
    await this.page.locator("#race-bars[aria-busy=false]").waitFor();
    return this.text("#race-verdict");
  }

  settled() {
    return this.page.locator("#result[aria-busy=false]").waitFor({ state: "attached" });
  }

  text(selector) {
    return this.page.locator(selector).textContent();
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  async cells() {
    await this.settled();
    return this.page.$$eval("tbody tr", (rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)));
  }
}

/**
 * Serves the built site from a sub-path for one test file, and returns a function that opens it.
 * A test fails if its page throws, logs an error, opens a dialog or asks another origin for anything.
 */
export function usePlayground() {
  let browser;
  let server;
  beforeAll(async () => {
    browser = await launchChromium();
    server = await serveFiles(
      Object.fromEntries(readdirSync(SITE).map((name) => [SUB_PATH + name, readFileSync(`${SITE}/${name}`)])),
    );
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  return async (address = "", options = {}) => {
    const url = new URL(address, server.origin + SUB_PATH);
    const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
    const page = await context.newPage();
    const faults = [];
    context.on("request", (request) => new URL(request.url()).origin === url.origin || faults.push(request.url()));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url.href);
    const playground = new Playground(page);
    await playground.settled();
    return playground;
  };
}
