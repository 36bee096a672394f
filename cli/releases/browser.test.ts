// What a reader saved, exported and shared on a site that release 0.1.0 built, on that course's site as built now.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { press } from "../../site/testing/actions.ts";
import { hostSite } from "../../site/testing/static-host.ts";
import { loadCourse } from "../library.ts";
import { assertKeeps, pathOf, recorded, textOf } from "./fixtures/release.ts";

const LESSON = "lessons/lost-updates.html";
const { edit, progress } = recorded("browser/synclab-work.json");

let site;
before(async () => (site = await hostSite(loadCourse(pathOf("course")))));
after(() => site?.close());

async function assertHasTheWork(page) {
  await page.locator("#cell-counter").getByText("6 * 7").waitFor();
  await page.getByText("Challenges won: 1 of 1").waitFor();
  assert.ok(await page.getByLabel("I have finished this page").isChecked());
  assert.equal(await page.getByText("The author has changed this code").count(), 0);
  assert.equal(await page.locator('[data-progress="assignments/study-room"]').first().textContent(), "65");

  for (const [path, text] of [
    ["assignments/study-room.html", "This one leaves seats empty."],
    ["assignments/barrier.html", "// Not finished."],
    ["playground.html", "// My own program."],
  ]) {
    await page.goto(site.url + path);
    await page.getByText(text).waitFor();
  }
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Export my work")]);
  assertKeeps(JSON.parse(readFileSync(await download.path(), "utf8")), { edit, progress });
}

test("a browser that used 0.1.0 still has its edits, progress and theme", () =>
  site.visit(LESSON, async (page) => {
    await page.evaluate((items) => {
      for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
    }, recorded("browser/local-storage.json"));
    await page.reload();
    assert.equal(await page.locator("html").getAttribute("data-theme"), "dark");
    await assertHasTheWork(page);
  }));

test("work that 0.1.0 exported is imported whole", () =>
  site.visit(LESSON, async (page) => {
    await page.locator(".saved-work input").setInputFiles(pathOf("browser/synclab-work.json"));
    await assertHasTheWork(page);
  }));

test("a share link from 0.1.0 opens its program, its switch and its deadlock", () =>
  site.visit(textOf("browser/share-link.txt").trim(), async (page) => {
    assert.match(await page.locator(".trace .headline").textContent(), /^Deadlock: left waits for b.* right/);
    assert.match(await page.locator(".cm-content").textContent(), /^const \[a, b\][^]*both\(b, a\)\);$/);
    assert.equal(await page.getByLabel("Wake policy").inputValue(), "lifo");
  }));
