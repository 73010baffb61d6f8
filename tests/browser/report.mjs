// What people do with a report. The first argument names the scenario, and the second is the file.

import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { shows, withPage } from "./page.mjs";

const names = (page) => page.getByRole("rowheader");
const open = (page, name) => page.getByRole("navigation", { name: "Contents" }).getByRole("link", { name }).click();
const sortBy = (page, name) => page.getByRole("columnheader").getByRole("button", { name }).click();
const field = (page, name) => page.locator(".fields > div", { has: page.locator("dt", { hasText: name }) });
const go = async (page, hash) => {
  await page.evaluate((hash) => (location.hash = hash), hash);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => requestAnimationFrame(done)))));
};

const scenarios = {
  async browse(page) {
    await shows(page.locator(".totals .card"), ["4 tables", "13 rows", "0 warnings"]);
    await shows(page.locator(".notice"), ["Holds server and client data: not for players"]);
    await shows(page.locator(".arrow"), ["Item refers to Item", "Monster refers to Item", "Wave refers to Item", "Wave refers to Monster"]);

    await open(page, "Monster");
    await sortBy(page, "Health");
    await sortBy(page, "Health");
    await shows(names(page), ["RimeWight", "PackLeader", "CinderHound"]);
    await page.getByLabel("Filter Health").fill("<=80");
    await shows(names(page), ["PackLeader", "CinderHound"]);
    await shows(page.locator(".color"), ["#FFAA00", "#000000"]);
    assert.equal(await page.locator(".sparkline").count(), 2);

    await page.getByRole("link", { name: "Tonic" }).first().click();
    await shows(page.locator("h1"), ["Tonic"]);
    assert.match(await page.locator(".place").textContent(), /^data\/items\/item.ron:26 · stable id \d+$/);
    await shows(field(page, "Level").locator(".origin"), ["default"]);
    await shows(page.locator(".referrers", { hasText: "Monster.Drops" }).locator(".links a"), ["CinderHound", "PackLeader"]);
    await page.goBack();
    await shows(names(page), ["PackLeader", "CinderHound"]);
    await page.reload();
    await shows(names(page), ["PackLeader", "CinderHound"]);

    await page.getByRole("link", { name: "PackLeader" }).click();
    await shows(field(page, "Resists").locator(".origin"), ["from base CinderHound"]);

    await open(page, "Item");
    await page.getByLabel("Filter Rarity").selectOption("Rare");
    await shows(names(page), ["Cordial"]);
    await page.getByRole("link", { name: "Show all" }).click();
    await shows(page.getByRole("status"), ["5 rows"]);
    await page.keyboard.press("/");
    await page.keyboard.type("FLASK empty");
    await shows(names(page), ["Flask"]);

    await go(page, "#/row/Game::Item/Nothing");
    await shows(page.locator("h1"), ["Not in this report"]);
  },

  async plots(page) {
    await go(page, "#/plots/Game::Item");
    await page.getByLabel("Across", { exact: true }).selectOption("Level");
    await page.getByLabel("Up", { exact: true }).selectOption("Code");
    await shows(page.locator(".legend .chip"), ["Common", "Rare", "Relic"]);
    await page.locator(".axes").waitFor();
    await page.locator(".scatter").focus();
    await page.keyboard.press("End");
    await shows(page.locator(".tip strong"), ["Cordial"]);
    const ring = await page.locator(".ring").boundingBox();
    await page.keyboard.press("Escape");
    await page.mouse.click(ring.x + ring.width / 2 + 3, ring.y + ring.height / 2);
    await shows(page.locator("h1"), ["Cordial"]);
    await page.goBack();
    assert.equal(await page.getByLabel("Across", { exact: true }).inputValue(), "Level");

    await page.locator(".histogram", { hasText: "Level" }).getByRole("link", { name: /^8: / }).click();
    await shows(names(page), ["Cordial"]);

    await go(page, "#/plots/Game::Monster");
    await page.getByRole("checkbox", { name: "CinderHound" }).uncheck();
    await shows(page.locator(".series title"), ["PackLeader: 1 at 0", "PackLeader: 2 at 8", "RimeWight: 1 at 0"]);
  },

  async changes(page) {
    await open(page, "Changes");
    await shows(page.locator("h2"), ["Breaking", "Monster"]);
    await shows(page.locator(".breaking li"), ["MonsterGhoulremoved"]);
    await shows(page.locator("del"), ["30", "140"]);
    await shows(page.locator("ins"), ["45", "70"]);
    await shows(page.locator(".growth"), ["+50%", "-50%"]);
    await page.getByRole("link", { name: "RimeWight" }).click();
    await shows(field(page, "Health").locator(".origin"), ["overlay winter.ron:2"]);
    await shows(page.locator(".place"), ["data/monsters.ron:15"]);
    await shows(page.locator("del"), ["140"]);
  },

  async markup(page) {
    const markup = process.argv[4];
    const hasItAsText = async (count) => {
      const text = await page.locator("main").textContent();
      assert.ok(text.split(markup).length > count, text);
      assert.equal(await page.locator("img, b, body script:not([type])").count(), 0);
    };
    await hasItAsText(3);
    await page.locator(".table-card").click();
    await shows(names(page), [markup, "b"]);
    await hasItAsText(6);
    await shows(page.locator(".numeric .number"), ["18446744073709551615", "-inf", "18446744073709551614", "0.1"]);
    await sortBy(page, "Big");
    await shows(names(page), ["b", markup]);
    await page.getByLabel("Filter Big").fill("18446744073709551615");
    await shows(names(page), [markup]);
    await names(page).getByRole("link").click();
    await shows(page.locator("h1"), [markup]);
    await hasItAsText(6);
    await page.locator(".crumb").click();
    await page.getByRole("link", { name: "Plots" }).click();
    await page.locator(".axes").waitFor();
    await hasItAsText(2);
    await open(page, "Changes");
    await page.locator(".changes").first().waitFor();
    await hasItAsText(2);
  },

  async large(page) {
    await open(page, "T");
    await page.keyboard.press("End");
    await shows(page.locator(":focus"), ["r99999"]);
    assert.ok((await names(page).count()) < 50);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Enter");
    await shows(page.locator("h1"), ["r99998"]);
    await shows(page.locator(".place"), ["data/t.csv:100000"]);
    await page.goBack();
    await shows(names(page).last(), ["r99999"]);
    await sortBy(page, "Name");
    await shows(names(page).nth(10), ["r10"]);
    await sortBy(page, "V");
    await shows(names(page).first(), ["r99999"]);
  },

  // Every view of every table, on a phone in the dark.
  async everything(page) {
    const tables = await page.locator(".table-card").evaluateAll((links) => links.map((link) => link.hash));
    assert.ok(tables.length > 0);
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(17, 20, 25)");
    for (const table of tables) {
      await go(page, table);
      const rows = await names(page).locator("a").evaluateAll((links) => links.slice(0, 4).map((link) => link.hash));
      await page.locator(".grid-head button").evaluateAll((buttons) => buttons.forEach((button) => button.click()));
      for (const view of [table.replace("table", "plots"), ...rows]) {
        await go(page, view);
        assert.doesNotMatch(await page.locator("main").textContent(), /Not in this report|\[object/);
        assert.ok(await page.locator("main").evaluate((main) => main.scrollWidth <= main.clientWidth), view);
      }
    }
  },
};

const [scenario, file] = process.argv.slice(2);
const phone = { viewport: { width: 390, height: 800 }, colorScheme: "dark" };
await withPage(pathToFileURL(file).href, scenarios[scenario], scenario === "everything" ? phone : {});
