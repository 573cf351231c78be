// Times the page's Download in Chromium: node page.js URL FILE. Prints the seconds, and the longest pause of the page's thread in ms.
import { chromium } from "playwright-core";

const [url, file] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.ROWAN_BROWSER ?? "/usr/bin/chromium" });
const page = await browser.newPage();
page.setDefaultTimeout(300_000);
await page.goto(url);
await page.setInputFiles("#file", file);
await page.getByRole("status").getByText("so far").waitFor();

await page.evaluate(() => {
  let last = performance.now();
  globalThis.longestPause = 0;
  setInterval(() => {
    globalThis.longestPause = Math.max(globalThis.longestPause, performance.now() - last);
    last = performance.now();
  }, 10);
});
const began = performance.now();
await Promise.all([page.waitForEvent("download"), page.click("#download")]);
console.log((performance.now() - began) / 1000, await page.evaluate("longestPause"));
await browser.close();
