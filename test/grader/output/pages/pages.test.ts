import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { renderClassPage } from "../../../../grader/output/pages/class-page.js";
import { renderResultPage } from "../../../../grader/output/pages/result-page.js";
import { folderOf, root, runGrade } from "../../../support/cli.js";
import { findTool, lacks } from "../../../support/tools.js";
import { block, change, list, to } from "../pictures/recordings.js";
import { classOf, student } from "./classes.js";
import { caseOf, evidence, mistake, resultOf } from "./results.js";

const HOSTILE = `</script><img src=x onerror="document.title='run'"><!--'"&amp;`;
const phone = { viewport: { width: 360, height: 740 } };

test("a page with no recording has no script, and is small", () => {
  const page = renderResultPage(resultOf([caseOf("the middle", "leak")], { mistakes: [mistake()] }));
  expect(page).not.toContain("<script");
  expect(page.length).toBeLessThan(12_000);
});

describe.skipIf(lacks("chromium"))("in a browser", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findTool("chromium") });
  });
  afterAll(() => browser.close());

  /** Fails the test if the page throws, breaks its own policy or asks for any other file. */
  async function open(markup: string, options: BrowserContextOptions = {}) {
    const url = pathToFileURL(join(folderOf({ "page.html": markup }), "page.html")).href;
    const page = await browser.newPage({ offline: true, reducedMotion: "reduce", ...options });
    const problems: unknown[] = [];
    page.on("pageerror", (error) => problems.push(error));
    page.on("console", (message) => problems.push(message.text()));
    page.on("request", (request) => request.url() !== url && problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    return page;
  }
  const htmlOf = async (...args: string[]) => String((await runGrade([...args, "--format", "html"])).stdout);
  const checked = (program: string) => htmlOf("memcheck", `test/grader/output/pages/programs/${program}.ts`);
  const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();
  const overflow = (page: Page) => page.evaluate("document.documentElement.scrollWidth - innerWidth");

  /** Each step's blocks by name, with their boxes in the diagram. */
  const walk = (page: Page) =>
    page.locator(".track input").evaluate((slider) =>
      Array.from({ length: Number(slider.max) + 1 }, (_, step) => {
        slider.value = step;
        slider.dispatchEvent(new Event("input"));
        return [...document.querySelectorAll(".block")].map((block) => {
          const { e: x, f: y } = block.transform.baseVal[0].matrix;
          const { width, height } = block.querySelector(".face").getBBox();
          return {
            name: block.querySelector("title").textContent,
            key: block.querySelector(".value")?.textContent,
            x,
            y,
            width,
            height,
          };
        });
      }),
    );

  test("a leak opens on the line where the node comes loose, and the arrow keys step from there", async () => {
    const sample = "submissions/linked-list/ts-remove-leaks";
    const page = await open(await htmlOf(sample));
    const caption = page.locator(".caption");
    expect(await caption.textContent()).toContain("comes loose here");
    expect(await texts(page, ".lines [aria-current]")).toEqual([expect.stringContaining("= node.next")]);
    expect(await page.locator(".block.loose, .arrow.ghost").count()).toBe(2);

    await page.locator(".diagram").scrollIntoViewIfNeeded();
    await page.keyboard.press("ArrowLeft");
    expect(await page.locator(".block.loose, .block.lost").count()).toBe(0);
    await page.getByLabel("Step", { exact: true }).press("End");
    expect(await page.locator(".block.lost").count()).toBe(1);
    await page.getByRole("button", { name: "Go to the mistake" }).press("Enter");
    expect(await caption.textContent()).toContain("comes loose here");

    const lines = await page
      .locator("[data-file] li")
      .evaluateAll((items) =>
        items.map((item) =>
          [...item.childNodes].flatMap((node) => (node.nodeName === "P" ? [] : node.textContent)).join(""),
        ),
      );
    expect(`${lines.join("\n")}\n`).toBe(readFileSync(join(root, sample, "linked-list.ts"), "utf8"));
    expect(await texts(page, "#source .note")).toContainEqual(expect.stringContaining("overwritten"));
    expect(await texts(page, ".mistake pre")).toContainEqual(
      expect.stringContaining("definitely lost: 16 bytes in 1 blocks"),
    );
  });

  test.for(["tree", "doubly-linked", "array"])(
    "%s: blocks keep their places, never overlap, and fit a phone",
    async (program) => {
      const page = await open(await checked(program), phone);
      expect(await page.locator(".caption.wrong").first().isVisible()).toBe(true);
      expect(await overflow(page)).toBe(0);

      const steps = await walk(page);
      const places = new Set(
        steps.flat().map(({ name, x, y }) => `${name} ${x} ${program === "tree" ? "on any level" : y}`),
      );
      expect(places.size).toBe(new Set(steps.flat().map(({ name }) => name)).size);
      expect(places.size).toBeGreaterThan(1);
      const overlapping = steps.flatMap((boxes) =>
        boxes.filter((a) =>
          boxes.some((b) => a !== b && a.x <= b.x && b.x < a.x + a.width && Math.abs(a.y - b.y) < a.height),
        ),
      );
      expect(overlapping).toEqual([]);
    },
  );

  test("a search tree is drawn top down with its keys in order", async () => {
    const steps = await walk(await open(await checked("tree")));
    const whole = steps.find((boxes) => boxes.length === 7 && boxes.every(({ key }) => /\d/.test(key))) ?? [];
    const keys = (order: "x" | "y") =>
      whole
        .toSorted((a, b) => a[order] - b[order] || a.x - b.x)
        .map(({ key }) => key)
        .join("");
    expect([keys("x"), keys("y")]).toEqual(["1234567", "4261357"]);
  });

  test("a clean program of 50,000 steps can be stepped over, into, out of and to a line", async () => {
    const page = await open(
      await htmlOf("memcheck", "test/grader/output/pages/programs/recursion.c", "--checker", "heap"),
    );
    const state = async () => ({
      caption: await page.textContent(".caption"),
      frames: await texts(page, ".frame b"),
      printed: await page.textContent(".printed pre"),
    });
    const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
    expect(await page.textContent(".count")).toMatch(/^1 \/ 50,0\d\d$/);
    await press("Step over");
    expect(await state()).toMatchObject({ frames: ["main"], printed: "start\n" });
    await press("Step over");
    expect(await state()).toMatchObject({ caption: "After line 11 result is now 2.25.", frames: ["main"] });

    await page.locator(".lines li").nth(5).click();
    expect(await state()).toMatchObject({
      caption: "After line 6 power returns 1.5.",
      frames: ["power", "power", "main"],
    });
    await press("Step out");
    expect(await state()).toMatchObject({ caption: "After line 5 rest is now 1.5.", frames: ["power", "main"] });
    await page.getByLabel("Run to line").fill("15");
    await page.keyboard.press("Enter");
    expect(await state()).toMatchObject({ caption: "After line 15 main returns 0.", printed: "start\n2.25\n" });
  });

  test("a case that passed has a step-through, once it is opened", async () => {
    const page = await open(await htmlOf("submissions/linked-list/ts-correct", "--case", "first match"));
    await page.locator("#cases summary").first().click();
    await page.getByRole("button", { name: "Step over" }).first().waitFor();
    expect(await page.locator(".player:visible .block").count()).toBeGreaterThan(2);
  });

  test("a wrong result opens on the line that its card names", async () => {
    const page = await open(await htmlOf("submissions/linked-list/ts-insert-after-every-match"));
    const [named] = await texts(page, ".mistake .places a");
    expect(await page.textContent(".mistake .caption b")).toBe(`After line ${named.split(":")[1]}`);
  });

  test("the picture fits a phone, pans and zooms by key and by pointer, and returns to the block at fault", async () => {
    const page = await open(await checked("tree"), phone);
    const [diagram, picture] = [page.locator(".diagram").first(), page.locator(".diagram .whole").first()];
    const isInPane = async (part) => {
      const [box, pane] = [await part.boundingBox(), await diagram.boundingBox()];
      return (
        box.x >= pane.x &&
        box.x + box.width <= pane.x + pane.width &&
        box.y >= pane.y &&
        box.y + box.height <= pane.y + pane.height
      );
    };
    await diagram.focus();
    const fitted = await picture.boundingBox();
    expect(await isInPane(picture)).toBe(true);
    for (const key of "+++") await page.keyboard.press(key);
    expect((await picture.boundingBox()).width).toBeGreaterThan(2 * fitted.width);
    const { x } = await picture.boundingBox();
    await page.keyboard.press("ArrowRight");
    await diagram.dragTo(diagram, { sourcePosition: { x: 100, y: 50 }, targetPosition: { x: 70, y: 50 } });
    expect((await picture.boundingBox()).x).toBeCloseTo(x - 100, 0);
    await page.getByRole("button", { name: "Go to the mistake" }).first().click();
    expect(await isInPane(page.locator(".block.loose, .block.lost, .block.freed").first())).toBe(true);
    await diagram.press("0");
    expect((await picture.boundingBox()).width).toBeCloseTo(fitted.width);
  });

  test("a run that never ends is cut short, with a note", async () => {
    const page = await open(await htmlOf("submissions/linked-list/ts-insert-after-never-returns"));
    expect(await page.locator(".player").first().textContent()).toContain("too long to record in full");
    expect(await page.locator(".player").first().locator(".block").count()).toBeGreaterThan(1);
  });

  test.skipIf(lacks("g++", "valgrind"))(
    "a C++ result has its findings on their lines, and a step-through",
    async () => {
      const page = await open(await htmlOf("submissions/linked-list/cpp-remove-walks-off-the-end"), phone);
      expect(await texts(page, "#source li.bad")).toContainEqual(expect.stringMatching(/->.*null/));
      expect(await texts(page, ".mistake pre")).toContainEqual(expect.stringContaining("Invalid read of size"));
      expect([await page.locator(".player").count(), await overflow(page)]).toEqual([1, 0]);
    },
  );

  test.for([
    ["a changed word", "a\n[1, 3]\n", "a\n[1, 2]\n", ["|a", "expected|[1, 3]", "actual|[1, 2]"], ["3", "2"]],
    ["a missing line", "a\nb\nc\n", "a\nc\n", ["|a", "expected|b", "actual|(nothing)", "|c"], []],
    ["an extra line", "a\n", "a\nb\n", ["|a", "expected|(nothing)", "actual|b"], []],
    ["a tab for a space", "a b\n", "a\tb\n", ["expected|a b", "actual|a\\tb"], [" b", "\\tb"]],
    [
      "a late line",
      `${"a\n".repeat(99)}b\n`,
      `${"a\n".repeat(99)}c\n`,
      ["|… from line 98", "|a", "|a", "expected|b", "actual|c"],
      ["b", "c"],
    ],
  ] as const)("the difference shows %s", async ([, expected, actual, rows, marks]) => {
    const mistakes = [mistake({ evidence: evidence({ expected, actual, differsAt: 1 }) })];
    const page = await open(renderResultPage(resultOf([caseOf("the middle", "wrong-output")], { mistakes })));
    const shown = await page
      .locator(".difference tr")
      .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent).join("|")));
    expect(shown).toEqual(rows);
    expect(await texts(page, "mark")).toEqual(marks);
  });

  test("whatever a student writes stays text", async () => {
    const recording = change(list(1), [block(2, { [HOSTILE]: to(1) }, { type: HOSTILE })], { [HOSTILE]: to(1) });
    const shown = evidence({
      label: HOSTILE,
      actual: HOSTILE,
      differsAt: 1,
      debugOutput: `${HOSTILE}\u202e\0`,
      stderr: HOSTILE,
    });
    const places = [{ function: HOSTILE, file: HOSTILE, line: 1, note: HOSTILE }];
    const result = resultOf([caseOf(HOSTILE, "leak", { evidence: shown })], {
      mistakes: [
        mistake({
          title: HOSTILE,
          explanation: `\`${HOSTILE}\``,
          cases: [HOSTILE],
          evidence: shown,
          places,
          recording,
        }),
      ],
      sources: [HOSTILE, "list.ts"].map((name) => ({ name, text: HOSTILE })),
      diagnostics: [{ severity: "warning", message: HOSTILE, file: HOSTILE, line: 1 }],
      notes: [HOSTILE.repeat(9)],
    });
    const page = await open(renderResultPage(result, { student: HOSTILE }), phone);
    expect([await page.locator("img").count(), await overflow(page)]).toEqual([0, 0]);
    expect(await texts(page, ".frame dt")).toEqual([HOSTILE]);
    expect(await texts(page, ".mistake pre")).toContain(`${HOSTILE}\\u{202e}\\0`);

    const named = { ...student(3), name: HOSTILE, notes: [HOSTILE] };
    const index = await open(
      renderClassPage(classOf([named], { strays: [{ path: HOSTILE, reason: HOSTILE }] })),
      phone,
    );
    expect([await index.locator("img").count(), await overflow(index)]).toEqual([0, 0]);
    expect(await texts(index, "#roster a")).toEqual([HOSTILE]);
  });

  test.for(["light", "dark"] as const)("text has a contrast of 4.5 or more in %s", async (colorScheme) => {
    const page = await open(renderResultPage(resultOf([caseOf("a", "passed")])), { colorScheme });
    const luminance = async (name: string) => {
      const hex = await page.evaluate<string>(`getComputedStyle(document.body).getPropertyValue("--${name}")`);
      const [r, g, b] = (hex.match(/\w\w/g) ?? []).map(
        (pair) => ((Number.parseInt(pair, 16) / 255 + 0.055) / 1.055) ** 2.4,
      );
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    expect((await luminance("page")) < 0.5).toBe(colorScheme === "dark");
    for (const tone of ["accent", "good", "partial", "bad"]) {
      for (const [ink, ground] of [
        [tone, "card"],
        [tone, `${tone}-wash`],
        ["faint", `${tone}-wash`],
      ]) {
        const pair = [await luminance(ink), await luminance(ground)];
        expect(Math.max(...pair) / Math.min(...pair), `${ink} on ${ground}`).toBeGreaterThanOrEqual(4.5);
      }
    }
  });

  test("grades to check are announced and can be picked out, also on a phone", async () => {
    const page = await open(renderClassPage(classOf([student(1), { ...student(2), notes: ["whose?"] }])), phone);
    expect(await page.textContent("body")).toContain("Check 1 grade before you publish");
    await page.locator("#group").selectOption({ label: "Has a note" });
    expect(await texts(page, "#roster a:visible")).toEqual(["student-0002"]);
    expect(await page.getByText("whose?").isVisible()).toBe(true);
  });

  test("a class of 1,000 can be searched, filtered and sorted, and no grade is not a zero", async () => {
    const page = await open(renderClassPage(classOf(Array.from({ length: 1000 }, (_, i) => student(i + 1)))));
    const scores = () => texts(page, "#roster tbody tr:not([hidden]) td:nth-child(2)");
    const byScore = page.locator("#roster th button", { hasText: "Score" });
    await byScore.press("Enter");
    expect((await scores()).filter((_, i) => [0, 979, 980].includes(i))).toEqual(["0/20", "20/20", ""]);
    await byScore.press("Enter");
    expect((await scores()).filter((_, i) => [0, 979, 980].includes(i))).toEqual(["20/20", "0/20", ""]);

    await page.locator("#search").fill("STUDENT-0042");
    expect(await scores()).toEqual(["8/20"]);
    expect(await page.locator("#roster tr:not([hidden]) a").getAttribute("href")).toBe(
      "students/student-0042/report.html",
    );

    const tally = page.locator("#mistakes details", { hasText: "endless loop" });
    await tally.locator("summary").click();
    expect(await tally.locator(".who a").count()).toBe(140);
    await tally.locator("[data-group]").click();
    expect([await page.locator("#shown").textContent(), (await scores()).length]).toEqual(["140 of 1000", 140]);
    await page.locator("#group").selectOption("missing");
    expect(await scores()).toEqual(Array(20).fill(""));
  });
});
