import assert from "node:assert/strict";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, Visit } from "./visit.ts";

const TWO_PLANS = readFileSync(join(ROOT, "app/tests/two-plans.xlsx"));

test("a workbook that is guessed wrongly is mended by pointing", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await visit.open("two plans.xlsx", TWO_PLANS);
  assert.equal(await page.locator("#counts").innerText(), "6 machines, 9 flows");
  assert.doesNotMatch(await page.locator("#reading").innerText(), /--[a-z]/);
  await visit.shoot("wrong guess");

  await page.locator(".tabs button", { hasText: "Plan" }).click();
  await visit.press("Read the flows from this sheet");
  assert.equal(await page.locator("#counts").innerText(), "6 machines, 7 flows");
  await page.locator("#cell-A3").dragTo(page.locator("#cell-D9"));
  await visit.shoot("pointing");
  await visit.press("Read the flows from A3:D9");
  assert.equal(await page.locator("#counts").innerText(), "6 machines, 6 flows");
  await page.getByLabel("What column D holds").selectOption("amount");
  await page.locator("#cell-D4.flows").waitFor();
  assert.match(await page.locator("#reading").innerText(), /come to 146/);

  await page.locator("#reading .note").getByRole("button", { name: "Type lengths" }).click();
  await page.getByLabel("Length of Saw").focus();
  await page.keyboard.type("2\n4\n3\n1,5\n5\n");
  await visit.shoot("lengths");
  await page.keyboard.type("1.125\n");
  await visit.settle();
  assert.equal(await page.locator("#reading .warning").count(), 0);
  await visit.solve();
  await visit.assertSameAsCommand();
});

test("a warning's button and the keyboard mend a reading too", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await visit.open("-it's two plans.xlsx", TWO_PLANS);
  await visit.press(/^Sheet: Plan/);
  await page.locator("#cell-A4", { hasText: "Saw" }).waitFor();
  for (const key of ["Shift+End", "Shift+Control+ArrowDown", "Shift+ArrowUp", "Enter"]) {
    await page.locator("#grid").press(key);
  }
  await visit.settle();
  assert.equal(await page.locator("#counts").innerText(), "6 machines, 6 flows");
  await visit.solve();
  assert.match(await visit.assertSameAsCommand(), /--range A3:D9 --sheet /);

  // Without gaps a pin holds the slot, and Solve heeds the pins too.
  const first = (await visit.result()).facilities[0]?.name as string;
  await visit.report.locator("#machine").selectOption({ label: first });
  await visit.report.locator("#swap-right").click();
  await visit.report.locator("#pin").click();
  await page.locator("#solve", { hasText: "round the pins" }).click();
  await visit.cost();
  assert.equal((await visit.result()).facilities[1]?.name, first);
  await visit.assertSameAsCommand();
});

test("a list that is refused is read once its columns have roles, which a mended copy keeps", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  const list = "Clerk,Ort,Ziel,Qq,Zz\nAnn,Saw,Lathe,4,7\nBob,Mill,Paint,2,1\n";
  await visit.open("odd.csv", list);
  assert.ok(await page.locator("#solve").isDisabled());
  for (const [column, role] of Object.entries({ B: "from", C: "to", E: "amount" })) {
    await page.getByLabel(`What column ${column} holds`).selectOption(role);
    await visit.settle();
    assert.equal(await page.getByLabel(`What column ${column} holds`).inputValue(), role);
  }
  assert.match(await page.locator("#reading").innerText(), /4 machines, 2 flows.*come to 8/s);

  await visit.open("odd.csv", `${list}Cy,Lathe,Mill,3,5\n`);
  await page.locator("#reading", { hasText: "come to 13" }).waitFor();
});

test("damaged and oversized files are refused in words, and the page goes on", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await visit.open("cut.xlsx", TWO_PLANS.subarray(0, 2000));
  assert.match(await page.locator("#reading .fault").innerText(), /cut\.xlsx.*damaged/);
  assert.ok(await page.locator("#solve").isDisabled());
  await visit.shoot("damaged");

  await visit.open("slip.csv", "From,To,Trips\nSaw,Lathe,40\nLathe,Mill,2S\nMill,Paint,10\n");
  await page.locator("#cell-C3.fault", { hasText: "2S" }).waitFor();
  await visit.shoot("slip");

  await visit.open("cut.srflp", '{"srflp_study": 1, "flows": {');
  await page.locator("#notice", { hasText: "not valid JSON" }).waitFor();

  const huge = join(visit.folder, "huge.csv");
  writeFileSync(huge, "");
  truncateSync(huge, 60 * 2 ** 20);
  await page.locator("#file").setInputFiles(huge);
  await page.locator("#notice", { hasText: "srflp solve" }).waitFor();

  await page.locator("#to-begin").click();
  await visit.press("The example on two rows");
  assert.equal(await page.locator("#hall-rows").inputValue(), "two");
  assert.ok(await page.locator("#solve").isEnabled());
});

test("awkward names stay text, and work in rules and lengths", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  const names = ["<img src=x onerror=alert(1)>", "</script> & co", 'Mill #2, "old"', "=A1+1", "旋盤 before Größe"];
  const cells = names.map((name) => `"${name.replaceAll('"', '""')}"`);
  const moves = cells.slice(1).map((to, from) => `${cells[from]},${to},${from + 2}`);
  await visit.open("R&D's $HOME.csv", ["From,To,Trips", ...moves].join("\n"));
  await page.locator("#cell-A2", { hasText: "<img src=x" }).waitFor();
  await page.locator("#check-lengths").click();
  await page.locator("dialog input").first().focus();
  await page.keyboard.type("1\n2\n3\n4\n5\n");
  await visit.press("Next: the hall");
  await page.getByText("Add a rule").click();
  await visit.press("together A, B, C");
  for (const [place, name] of names.slice(2).entries()) {
    await page.locator("#rule-0 select").nth(place).selectOption(name);
  }
  await visit.press("A first");
  await page.locator("#rule-1 select").selectOption(names[2] as string);
  await visit.settle();
  await visit.shoot("awkward rules");

  await visit.solve();
  const placed = (await visit.result()).facilities.map(({ name }) => name);
  assert.deepEqual([placed[0], placed.toSorted()], [names[2], names.toSorted()]);
  await visit.report.locator("#positions").getByText("</script> & co").waitFor();
  assert.equal((await page.locator("img[src=x]").count()) + (await visit.report.locator("img[src=x]").count()), 0);
  await visit.assertSameAsCommand();
});

test("a name without a length is not blamed on the flows", async (context) => {
  const visit = await Visit.begin(context);
  const { page } = visit;
  await visit.open("door.csv", "From/To,Length,Saw,Mill,Door\nSaw,2,,4,1\nMill,3,,,2\nDoor,0,,,\n");
  assert.match(await page.locator("#reading").innerText(), /Every name in the flows needs a length/);
});
