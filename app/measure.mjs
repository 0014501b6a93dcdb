// Times each search and proof in the page and in the command, on one thread: node app/measure.mjs SRFLP [NAME...]
// The instances are those of docs/measuring.md. It ends with status 1 if the two differ in a layout or a bound.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");
const instances = process.env.SRFLP_INSTANCES ?? join(root, "../shared/instances");
const app = pathToFileURL(resolve(process.env.SRFLP_APP ?? join(root, "dist/srflp.html"))).href;
const [srflp = "srflp", ...chosenNames] = process.argv.slice(2);

/** @param {string} path */
const file = (path) => ({ name: basename(path), text: readFileSync(join(instances, path), "utf8") });
const twoRows = { name: "rules.txt", text: "two rows" };

/** @param {string} name */
const hall = (name) => ({ flows: file(`../halls/large/${name}.txt`), rules: file(`../halls/large/${name}-rules.txt`) });

/** @param {number} iterations */
const search = (iterations) => ({ method: "memetic", iterations: String(iterations) });
const proof = { method: "exact" };

const studies = {
  "dense search": { flows: file("large/p300.txt"), options: search(3000) },
  "sparse search": { flows: file("petit/c1y.mtx"), options: { method: "multilevel", iterations: "150" } },
  "proof by subsets": { flows: file("classic/N30-3.txt"), options: proof },
  "proof by the bound": { flows: file("classic/sko49_1.txt"), options: proof },
  "hall's search": { ...hall("works60"), options: search(80) },
  "hall's proof": hall("works24"),
  "hall's bound": hall("works40"),
  "aisle's search": { flows: file("classic/sko56_2.txt"), rules: twoRows, options: search(300) },
  "aisle's proof": { flows: file("classic/N25-2.txt"), rules: twoRows, options: proof },
  "aisle's search under rules": {
    flows: file("../halls/large/works40.txt"),
    rules: file("../aisles/works40-rules.txt"),
    today: file("../aisles/works40-today.csv"),
    options: search(80),
  },
  "aisle's proof under rules": {
    flows: file("aisle/Am13a.txt"),
    rules: { name: "rules.txt", text: "two rows\nhall 60\nkeep 20 to 23 free" },
    options: proof,
  },
  "a short proof": {
    flows: file("../aisles/aisle10.json"),
    rules: file("../aisles/aisle10-rules.txt"),
    options: proof,
  },
};

/**
 * Opens the page anew, so that the times include the browser's compiling, as a user's do.
 * @param {string} study The path of a study.
 */
async function solveInPage(study) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await browser.newPage({ offline: true });
  page.setDefaultTimeout(300_000);

  const openedAt = performance.now();
  await page.goto(app);
  await page.locator("#file").setInputFiles(study);
  await page.locator("#solve:enabled").waitFor();
  const readySeconds = (performance.now() - openedAt) / 1000;

  await page.locator("#solve").click();
  await page.locator("#result[data-cost]").waitFor();
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save the study" }).click();
  const saved = JSON.parse(readFileSync(await (await saving).path(), "utf8"));
  await browser.close();
  return { ...JSON.parse(saved.result.text), readySeconds };
}

const folder = mkdtempSync(join(tmpdir(), "srflp-"));
const path = join(folder, "job.srflp");
console.log("| job | flows | command | page | ratio | page opened and file read |");
console.log("| --- | --- | --: | --: | --: | --: |");
for (const [name, study] of Object.entries(studies)) {
  if (chosenNames.length > 0 && !chosenNames.includes(name)) {
    continue;
  }
  writeFileSync(path, JSON.stringify({ srflp_study: 1, ...study }));
  const native = JSON.parse(
    execFileSync(srflp, ["solve", path, "--json", "--threads=1"], { stdio: "pipe" }).toString(),
  );
  const inPage = await solveInPage(path);

  const times = [native.seconds, inPage.seconds].map((seconds) => `${seconds.toFixed(2)} s`);
  const ratio = (inPage.seconds / native.seconds).toFixed(1);
  console.log(`| ${[name, study.flows.name, ...times, ratio, `${inPage.readySeconds.toFixed(1)} s`].join(" | ")} |`);
  if (["cost", "facilities", "lower_bound"].some((field) => !isDeepStrictEqual(native[field], inPage[field]))) {
    console.error(`${name}: the page and the command differ`);
    process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true });
