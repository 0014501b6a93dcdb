import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, Visit } from "./visit.ts";

const CHART = [
  "From / To\tLength (m)\tSaw\tMill\tDrill\tPaint",
  "Saw\t2\t\t40\t5\t12",
  "Mill\t3\t\t\t10\t3",
  "Drill\t1.5\t\t\t\t8",
  "Paint\t5\t\t\t\t",
].join("\n");

test("a workbook with rules and today's layout goes through all five steps", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  assert.ok(await page.locator("#solve").isDisabled());
  await visit.shoot("1 begin");

  await visit.open("workshop.xlsx", readFileSync(join(ROOT, "examples/workshop.xlsx")));
  assert.equal(await page.locator("#counts").innerText(), "12 machines, 30 flows");
  await page.locator("#cell-D5.flows", { hasText: "77" }).waitFor();
  await page.locator("#cell-B5.lengths").waitFor();
  await visit.shoot("2 check");

  await visit.press("Next: the hall");
  assert.equal(await page.locator("#hall-length").inputValue(), "60");
  assert.equal(await page.locator("#hall-today").inputValue(), "sheet:Today");
  await visit.shoot("3 hall");
  await visit.press("Next: solve");
  await visit.shoot("4 solve");

  await visit.solve();
  await visit.report.getByText("proved optimal").first().waitFor();
  await visit.shoot("5 result");
  assert.match(await visit.assertSameAsCommand(), /--constraints 'workshop.xlsx#Rules' --start 'workshop.xlsx#Today'/);
  assert.match((await visit.save(/^The report/)).text, /^<!doctype html>/);
  assert.match((await visit.save(/^The picture/)).text, /^<svg/);
});

test("pasted cells are laid out on two rows, pinned, saved and opened again", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await page.locator("#pasted").fill(CHART);
  await visit.press("Use these cells");
  await visit.press("Next: the hall");
  await page.locator("#hall-rows").selectOption("two");
  await visit.enter(page.locator("#hall-length"), "14,5");
  await visit.press("Keep a stretch free");
  assert.ok(await page.locator("#solve").isDisabled());
  const door = page.locator("#rule-2");
  await visit.enter(door.getByLabel("From"), "4");
  await visit.enter(door.getByLabel("To"), "6");
  await door.getByLabel("Row").selectOption("2");
  const rules = "two rows\nhall 14.5 m\nkeep 4 m to 6 m free in row 2";
  assert.equal(await page.locator("#hall-rules").inputValue(), rules);

  await visit.enter(page.locator("#hall-rules"), `${rules}\nSow before Paint\nMill stays`);
  assert.deepEqual(await page.locator("#line-faults .note > .link").allInnerTexts(), ["Line 4", "Line 5"]);
  await visit.shoot("faulty lines");
  await visit.enter(page.locator("#hall-rules"), `${rules}\nSaw before Paint`);
  const freeCost = await visit.solve();
  await visit.assertSameAsCommand();

  await visit.press("Drag, pin and solve again");
  await visit.report.locator("#machine").selectOption({ label: "Drill" });
  await visit.report.locator("#start").fill("13");
  await visit.report.locator("#start").press("Enter");
  await visit.report.locator("#pin").click();
  await visit.shoot("pinning");
  await visit.report.locator("#solve-again").click();
  await page.locator(`#result[data-cost]:not([data-cost="${freeCost}"])`).waitFor();
  const pinnedCost = await visit.cost();
  assert.equal((await visit.result()).facilities.find(({ name }) => name === "Drill")?.start, 13);
  await visit.assertSameAsCommand();

  const study = await visit.save("Save the study");
  await page.reload();
  await page.locator("#file").setInputFiles(join(visit.folder, study.name));
  assert.equal(await visit.cost(), pinnedCost);
  await visit.report.locator("#pins", { hasText: "Drill" }).waitFor();
  assert.equal(visit.run(`srflp evaluate ${study.name}`).cost, pinnedCost);
});

test("a typed chart is solved with today's layout and a budget of moves", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await visit.button("Type a small chart").press("Enter");
  for (const [row, name] of ["Saw", "Mill", "Paint"].entries()) {
    await page.getByLabel(`Name of machine ${row + 1}`).fill(name);
    await page.getByLabel(`Length of ${name}`).fill("2");
  }
  await page.getByLabel("From Saw to Mill").fill("10");
  await page.getByLabel("From Mill to Paint").fill("2,5");
  await visit.shoot("typed chart");
  await visit.press("Use this chart");
  assert.equal(await page.locator("#counts").innerText(), "3 machines, 2 flows");

  await visit.press("Next: the hall");
  await visit.press("Type it in");
  await page.getByLabel("Start of Saw").focus();
  await page.keyboard.type("0\n8\n4\n");
  await visit.settle();
  await visit.enter(page.locator("#hall-moves"), "1");

  // The mill goes between the two others, 2 m from each.
  assert.equal(await visit.solve(), 25);
  await visit.assertSameAsCommand();
});

test("Stop keeps the best layout, and claims no proof", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  const machines = Array.from({ length: 40 }, (_, machine) => machine);
  const moves = machines.flatMap((from) => [3, 7].map((step) => `M${from},M${(from * step + 1) % 40},${from + step}`));
  await visit.open("forty.csv", ["From,To,Trips", ...moves].join("\n"));
  await page.locator("#to-solve").click();
  await page.locator("#solve-method").selectOption("memetic");
  await visit.enter(page.locator("#solve-time-limit"), "600");
  await page.locator("#solve").click();
  await page.locator("#running img").waitFor();
  await visit.shoot("running");
  const shown = Number((await page.locator("#best-cost").innerText()).replace(/\s/g, ""));

  await page.locator("#stop").click();
  const cost = await visit.cost();
  const result = await visit.result();
  assert.ok(cost <= shown);
  assert.deepEqual([result.status, result.stop], ["feasible", "interrupted"]);
  assert.equal(visit.run("srflp evaluate forty.srflp").cost, cost);

  await page.locator("#to-solve").click();
  await visit.enter(page.locator("#solve-time-limit"), "0.2");
  await visit.solve();
  assert.equal((await visit.result()).stop, "time-limit");
});

test("today's layout is typed by centres, and a pin that cannot hold stays to be changed", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await page.locator("#pasted").fill(CHART);
  await visit.press("Use these cells");
  await page.locator("#check-lengths").click();
  await page.getByLabel("Length of Saw").fill("0");
  assert.equal(await page.locator("dialog input:invalid").count(), 1);
  await visit.press("Cancel");

  await visit.press("Next: the hall");
  await visit.enter(page.locator("#hall-length"), "20");
  await visit.press("Type it in");
  await page.getByLabel("Start of Saw").focus();
  await page.keyboard.type("1\n3.5\n5.75\n9\n");
  await page.locator("#today-faults", { hasText: "overlap" }).waitFor();
  await visit.shoot("faults of today");
  await visit.press("Type it in");
  await page.getByLabel("Measured to its").selectOption("Centre");
  await visit.shoot("centres");
  await visit.press("Use this layout");
  assert.equal(await page.locator("#today-faults").count(), 0);

  await visit.enter(page.locator("#hall-moves"), "0");
  await visit.solve();
  await visit.press("Drag, pin and solve again");
  await visit.report.locator("#machine").selectOption({ label: "Paint" });
  await visit.report.locator("#start").fill("14");
  await visit.report.locator("#start").press("Enter");
  await visit.report.locator("#pin").click();
  await visit.report.locator("#solve-again").click();
  await page.locator("#notice", { hasText: "The earlier result is kept" }).waitFor();
  await visit.report.locator("#pins", { hasText: "Paint" }).waitFor();
  assert.equal(await visit.report.locator("#start").inputValue(), "14");
  await visit.shoot("failed pin");
});
