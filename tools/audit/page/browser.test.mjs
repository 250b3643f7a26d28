// Drives audit reports in headless Chromium, and compiles the LaTeX export. SIGNET is the binary to test.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";

/** @typedef {import("puppeteer-core").Page} Page */

const folder = mkdtempSync(join(tmpdir(), "signet-"));
const repository = new URL("../../../", import.meta.url);
const browser = await puppeteer.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // Chromium refuses to start its sandbox for root.
  args: process.getuid?.() === 0 ? ["--no-sandbox"] : [],
  defaultViewport: { width: 1400, height: 900 },
  pipe: true,
});
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});
copyFileSync(new URL("examples/queue.sml", repository), join(folder, "queue.sml"));

/** @param {number} status @param {string[]} words */
function signet(status, ...words) {
  const run = spawnSync(process.env.SIGNET ?? "signet", words, { cwd: folder, encoding: "utf8" });
  assert.equal(run.status, status, run.stderr);
  return run.stdout;
}

/**
 * Audits a program and runs `check` on its page, which must raise no error and ask for nothing but itself.
 * @param {string[]} words
 * @param {(page: Page) => Promise<void>} check
 */
async function withReport(words, check, status = 0) {
  signet(status, "audit", ...words, "-o", "report.html");
  const [page, url] = [await browser.newPage(), pathToFileURL(join(folder, "report.html")).href];
  /** @type {string[]} */
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(String(error)));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("request", (request) => request.url() === url || complaints.push(request.url()));
  await page.goto(url);
  await check(page);
  for (const view of ["overview", "code", "assumptions", "sealings", "instances", "modules", "rules"]) await open(page, view);
  await page.close();
  assert.deepEqual(complaints, []);
}

/** @param {Page} page @param {string} selector */
function text(page, selector) {
  return page.$$eval(selector, (found) => found.map((element) => element.textContent).join(""));
}

/** @param {Page} page @param {string} view */
async function open(page, view) {
  await page.click(`nav a[href="#${view}"]`);
  await page.waitForSelector(`#view-${view}`, { visible: true });
  return text(page, `#view-${view}`);
}

/** Goes by keyboard to the first thing that a search finds. @param {Page} page @param {string} words @param {string} view */
async function find(page, words, view = "code") {
  await page.keyboard.type(`/${words}\n`);
  await page.waitForSelector(view === "code" ? ".pane:focus" : `#view-${view}`, { visible: true });
}

test("the overview and the lists say what was certified, assumed and hidden", () =>
  withReport(["queue.sml"], async (page) => {
    assert.equal(await text(page, "#badge"), "Verified");
    assert.match(await text(page, "#view-overview"), /queue\.sml[0-9a-f]{64}.*module Clock/s);
    assert.match(await open(page, "assumptions"), /List\.exists.*?queue\.sml:24:24/s);
    assert.match(await open(page, "sealings"), /Queue.*QUEUE.*type queue, which is .*list.*dropped: turn/s);
    assert.match(await open(page, "instances"), /queue\.sml:33:16member/);
    await open(page, "modules");
    await page.click('.picture a[aria-label="Search"]');
    await page.waitForSelector(".picked");
    assert.match(await text(page, "aside"), /functor Search.*UsesQueueUsed byClock/);
  }));

test("choosing a phrase shows its IL, its type and its derivation, by keyboard alone", () =>
  withReport(["queue.sml"], async (page) => {
    await find(page, "rev seen");
    assert.equal(await text(page, "#source .in"), "rev");
    assert.match(await text(page, "#il .in"), /rev\[Graph\.node\]/);
    assert.match(await text(page, "#facts"), /list Graph\.node -> list Graph\.node.*type arguments/);
    await page.keyboard.press("ArrowRight");
    assert.deepEqual([await text(page, "#source .in"), await text(page, "#il .in")], ["seen", "seen"]);
    await page.keyboard.press("+");
    assert.equal(await text(page, "#source .in"), "rev seen");
    assert.equal(await text(page, "#proof > .rule > .label"), "term-app");

    const before = (await page.$$("#proof .rule")).length;
    await page.focus("#proof .premises button.conclusion");
    await page.keyboard.press("Enter");
    assert.ok((await page.$$("#proof .rule")).length > before);
    await page.focus("#proof > .rule > .label");
    await page.keyboard.press("Enter");
    await page.waitForSelector(".chosen");
    assert.match(await text(page, ".chosen"), /e : τ -> τ'.*term-app/);
  }));

test("choosing a phrase of the IL shows its source", () =>
  withReport(["queue.sml"], async (page) => {
    await find(page, "List.exists[");
    await page.click("#il .caret");
    assert.equal(await text(page, "#source .in"), "List.exists");
  }));

test("it follows the reader's choice of light or dark", () =>
  withReport(["queue.sml"], async (page) => {
    const paper = () => page.$eval("body", (body) => getComputedStyle(body).backgroundColor);
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    assert.equal(await paper(), "rgb(21, 23, 28)");
    await page.click("#theme");
    assert.equal(await paper(), "rgb(255, 255, 255)");
  }));

test("source text stays text, and offsets survive characters outside ASCII", () => {
  const markup = "</script><!--<script><img src=x id=injected>";
  writeFileSync(join(folder, "<b id=injected>.sml"), `(* é😀 ${markup} *) val s = "${markup}" val after = 42\n`);
  return withReport(["<b id=injected>.sml"], async (page) => {
    await find(page, "42");
    assert.equal(await text(page, "#source .in"), "42");
    assert.ok((await text(page, "#source")).includes(markup) && (await text(page, "#il")).includes(markup));
    assert.equal(await page.$("#injected"), null);
  });
});

test("live code in the IL never looks like a comment or a keyword", async () => {
  writeFileSync(join(folder, "star.sml"), "fun op * (a, b) = a + b\nval x = op * (2, 3)\nval after = 42\n");
  await withReport(["star.sml"], async (page) => {
    await find(page, "42");
    assert.ok((await text(page, "#il")).includes("`*` (2, 3)"));
    assert.equal(await text(page, "#il .comment"), "");
  });
  writeFileSync(join(folder, "quoted.il"), "val `(* end` = 42 (* remark *)\nclaim struct end : sig end\n");
  await withReport(["quoted.il"], async (page) => {
    await find(page, "42");
    assert.equal(await text(page, "#source .comment"), "(* remark *)");
    assert.equal(await text(page, "#il .comment"), "");
    assert.equal(await text(page, "#il .keyword"), "valclaimstructendsigend");
  });
});

test("a long program has only its visible lines on the page", () => {
  writeFileSync(join(folder, "long.sml"), `${readFileSync(join(folder, "queue.sml"), "utf8").repeat(200)}val needle = 1234567\n`);
  return withReport(["long.sml"], async (page) => {
    await find(page, "1234567");
    assert.equal(await text(page, "#il .in"), "1234567");
    assert.ok((await page.$$(".row")).length < 100);
  });
});

test("someone else's certificate is shown with or without its sources", async () => {
  signet(0, "check", "queue.sml", "-o", "queue.cert");
  await withReport(["queue.cert", "--sources", "."], async (page) => {
    assert.match(await text(page, "#view-overview"), /claims of the certificate's author.*matches/s);
  });
  await withReport(["queue.cert"], async (page) => assert.match(await text(page, "#view-overview"), /not compared/));
  copyFileSync(new URL("tests/frozen/1/rows.cert", repository), join(folder, "rows.cert"));
  await withReport(["rows.cert"], async (page) => {
    assert.equal(await text(page, "#badge"), "Verified under 1 foreign assumption");
    assert.match(await open(page, "assumptions"), /merge.*unguarded/s);
  });
});

test("a refused certificate shows the failing step", () => {
  const manual = readFileSync(new URL("docs/errors/E0903.md", repository), "utf8");
  writeFileSync(join(folder, "forged.cert"), /^\(signet-certificate[^`]*/m.exec(manual)?.[0] ?? "");
  const check = async (/** @type {Page} */ page) => {
    assert.match(await text(page, ".verdict"), /Refused.*step 4, rule sub-val.*expected: string\nfound: int/s);
    await page.click(".verdict a");
    await page.waitForSelector(".fails");
    assert.match(await text(page, ".fails > .label"), /sub-val/);
  };
  return withReport(["forged.cert"], check, 1);
});

test("the LaTeX export compiles and fits its pages, whatever the source holds", () => {
  const wide = Array.from({ length: 300 }, (_, at) => `f${at} = ${at}`).join(", ");
  writeFileSync(join(folder, "odd.sml"), `fun %&$#\\~^ a_b = (* é😀 *) (a_b, "}{\\\\input{missing}%", {${wide}})\n`);
  for (const [file, name] of [["queue.sml", "Queue"], ["queue.sml", "Clock.reachable"], ["odd.sml", "%&$#\\~^"]]) {
    writeFileSync(join(folder, "proof.tex"), signet(0, "explain", file, "--name", name, "--format", "latex"));
    const log = execFileSync("pdflatex", ["-halt-on-error", "-no-shell-escape", "proof.tex"], { cwd: folder, encoding: "utf8" });
    assert.match(log, /Output written/);
    assert.doesNotMatch(log, /Overfull/);
  }
});
