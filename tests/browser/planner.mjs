// Uses the web example, served from the folder in the first argument.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { shows, withPage } from "./page.mjs";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const [folder, dataFingerprint] = process.argv.slice(2);
let isPageStale = false;
const server = createServer(async (request, response) => {
  const path = request.url === "/" ? "index.html" : request.url;
  let body = await readFile(join(folder, path));
  if (isPageStale && extname(path) === ".js") {
    const stale = body.toString().replace(new RegExp(`(0x0*${BigInt(dataFingerprint).toString(16)}|${BigInt(dataFingerprint)})n`), "1n");
    assert.notEqual(stale, body.toString());
    body = stale;
  }
  response.writeHead(200, { "content-type": types[extname(path)] }).end(body);
});
await new Promise((listening) => server.listen(0, "127.0.0.1", listening));

await withPage(`http://127.0.0.1:${server.address().port}/`, async (page) => {
  // Only the core knows how to add up and what to suggest.
  const verdict = page.getByRole("status");
  await shows(verdict, ["Heals 0, reaches 0 m. Try Nettle tonic."]);
  await page.getByRole("button", { name: /^Ember cordial/ }).click();
  await page.getByRole("button", { name: /^Nettle tonic/ }).click();
  await shows(verdict, ["Heals 25, reaches 0 m."]);
  await page.getByRole("slider").fill("8");
  await shows(verdict, ["Heals 115, reaches 0 m. Try Heart of winter."]);
  await page.getByRole("button", { name: /^Heart of winter/ }).click();
  await shows(verdict, ["Heals 115, reaches 9.5 m."]);

  isPageStale = true;
  await page.reload();
  await shows(page.getByRole("alert"), ["The page and its core were built from different data."]);
}).finally(() => server.close());
