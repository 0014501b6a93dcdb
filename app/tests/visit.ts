// One visit to the page: from a file, with the network off, on a small laptop's screen.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { after, type TestContext } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium, type Locator, type Page } from "playwright-core";

// npm runs the tests in app/.
export const ROOT = resolve("..");
const APP = resolve(ROOT, process.env.SRFLP_APP ?? "dist/srflp.html");
const BINARY = resolve(ROOT, process.env.SRFLP_BINARY ?? "src/Srflp.Cli/bin/Release/net10.0/srflp");

/** With this folder, each step leaves a screenshot there. */
const SCREENSHOTS = process.env.SRFLP_SCREENSHOTS;

const browser = await chromium.launch({ executablePath: onPath("chromium") });
after(() => browser.close());

export interface Result {
  cost: number;
  status: string;
  stop: string;
  facilities: { name: string; start: number; row?: number }[];
}

export class Visit {
  readonly page: Page;
  readonly folder = mkdtempSync(join(tmpdir(), "srflp-app-"));

  private constructor(page: Page) {
    this.page = page;
  }

  /** The test fails if the page raises an error or asks the network for anything. */
  static async begin(test: TestContext): Promise<Visit> {
    const context = await browser.newContext({
      offline: true,
      viewport: { width: 1366, height: 650 },
      locale: "en-GB",
    });
    const visit = new Visit(await context.newPage());
    const mishaps: string[] = [];
    visit.page.setDefaultTimeout(60_000);
    visit.page.on("pageerror", (error) => mishaps.push(error.message));
    visit.page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
    visit.page.on("dialog", (dialog) => dialog.accept());
    context.on("request", (request) => /^(http|ws)/.test(request.url()) && mishaps.push(request.url()));
    test.after(async () => {
      await visit.shoot(`end of ${test.name}`);
      await context.close();
      rmSync(visit.folder, { recursive: true });
      assert.deepEqual(mishaps, []);
    });
    symlinkSync(BINARY, join(visit.folder, "srflp"));
    await visit.page.goto(pathToFileURL(APP).href);
    return visit;
  }

  get report() {
    return this.page.frameLocator("#report");
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name });
  }

  /** Clicks, and waits for the check that this may start. */
  async press(name: string | RegExp): Promise<void> {
    await this.button(name).click();
    await this.settle();
  }

  async enter(field: Locator, text: string): Promise<void> {
    await field.fill(text);
    await field.press("Tab");
    await this.settle();
  }

  async settle(): Promise<void> {
    await this.page.locator('main[aria-busy="false"]').waitFor();
  }

  /** Puts a file in the visit's folder, where the command finds it too, and gives it to the page. */
  async open(name: string, content: string | Buffer): Promise<void> {
    writeFileSync(join(this.folder, name), content);
    await this.page.locator("#file").setInputFiles(join(this.folder, name));
    await this.page
      .locator("#notice, #result[data-cost]")
      .or(this.page.locator(".file-name", { hasText: name }))
      .first()
      .waitFor({ state: "attached" });
    await this.settle();
  }

  async solve(): Promise<number> {
    await this.page.locator("#solve").click();
    return this.cost();
  }

  async cost(): Promise<number> {
    await this.page.locator("#result[data-cost], #notice.fault").waitFor();
    assert.deepEqual(await this.page.locator("#notice.fault").allInnerTexts(), []);
    return Number(await this.page.locator("#result").getAttribute("data-cost"));
  }

  /** Saves into the visit's folder, under the name that the page proposes. */
  async save(button: string | RegExp): Promise<{ name: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    const name = download.suggestedFilename();
    await download.saveAs(join(this.folder, name));
    return { name, text: readFileSync(join(this.folder, name), "utf8") };
  }

  async result(): Promise<Result> {
    return JSON.parse(JSON.parse((await this.save("Save the study")).text).result.text);
  }

  run(command: string): Result {
    const env = { ...process.env, PATH: this.folder + delimiter + process.env.PATH };
    return JSON.parse(
      execFileSync("sh", ["-c", `${command} --json`], { cwd: this.folder, env, stdio: "pipe" }).toString(),
    );
  }

  /** The command line that the page shows gives its layout and its table, and so does the saved study. */
  async assertSameAsCommand(): Promise<string> {
    const own = await this.result();
    const study = await this.save("Save the study");
    const table = await this.save(/^The table/);
    rmSync(join(this.folder, table.name));
    const command = await this.page.locator("#command").inputValue();
    for (const other of [this.run(command), this.run(`srflp solve './${study.name.replaceAll("'", "'\\''")}'`)]) {
      assert.deepEqual([other.cost, other.status, other.facilities], [await this.cost(), own.status, own.facilities]);
    }
    assert.equal(readFileSync(join(this.folder, table.name), "utf8"), table.text);
    return command;
  }

  async shoot(name: string): Promise<void> {
    if (SCREENSHOTS) await this.page.screenshot({ path: join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`) });
  }
}

function onPath(program: string): string {
  const found = process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
  return found ?? assert.fail(`${program} is not on the PATH`);
}
