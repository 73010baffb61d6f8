// Opens a page in Chromium, and fails on any console error and on any request that it should not make.

import assert from "node:assert/strict";
import { chromium } from "playwright-core";

export async function withPage(url, use, options = {}) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
  });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    page.setDefaultTimeout(60_000);
    const problems = [];
    // A file may ask for nothing, and a site only for its own files.
    const isOwn = (asked) => (url.startsWith("file:") ? asked.split("#")[0] === url : asked.startsWith(url));
    page.on("request", (request) => isOwn(request.url()) || problems.push(`request for ${request.url()}`));
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
    page.on("pageerror", (error) => problems.push(error.stack));
    page.on("dialog", (dialog) => problems.push("a dialog") && dialog.dismiss());
    await page.goto(url);
    try {
      await use(page);
    } finally {
      assert.deepEqual(problems, []);
    }
  } finally {
    await browser.close();
  }
}

// Waits until the elements have these texts.
export async function shows(locator, expected) {
  const texts = async () => (await locator.allTextContents()).map((text) => text.trim());
  for (let tries = 0; tries < 400 && JSON.stringify(await texts()) !== JSON.stringify(expected); tries++) {
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  assert.deepEqual(await texts(), expected);
}
