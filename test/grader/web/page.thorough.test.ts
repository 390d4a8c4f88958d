import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { folderOf, root } from "../../support/cli.js";
import { lacks } from "../../support/tools.js";
import { choose, firstLine, hostSite, labFile, press, reportOf, type } from "./support.js";

describe.skipIf(lacks("chromium"))("the page", () => {
  // A small JavaScript heap, so that filling it takes little.
  const host = hostSite(["linked-list"], ["--js-flags=--max-old-space-size=200"]);
  const TS = "#labs/linked-list/ts";

  test("keeps work through a reload, a second tab, and going back to the starter", async () => {
    const page = await host.visit(TS);
    const starter = await firstLine(page);
    await type(page, "// one\n");
    await page.reload();
    expect(await firstLine(page)).toBe("// one");

    const other = await page.context().newPage();
    await other.goto(host.url + TS);
    await type(other, "// two\n");
    await page.getByText("open in another tab").waitFor();
    expect(await firstLine(page)).toBe("// two");
    await other.close();

    await page.getByText("More", { exact: true }).click();
    await page.getByRole("button", { name: "Go back to the starter" }).click();
    expect(await firstLine(page)).toBe(starter);
    await page.getByRole("button", { name: "Undo" }).click();
    expect(await firstLine(page)).toBe("// two");

    // A tab that was asleep hears nothing of what another saved.
    await page.evaluate(
      `for (const key of Object.keys(localStorage)) if (key.endsWith("/ts")) localStorage[key] = localStorage[key].replace("// two", "// unseen")`,
    );
    await type(page, "// three\n");
    await page.getByText("Another tab had saved").waitFor();
    await page.reload();
    await page.getByText("More", { exact: true }).click();
    await page.getByRole("button", { name: "From another tab" }).click();
    expect(await firstLine(page)).toBe("// unseen");
  });

  test("says at once that the browser stores nothing, and still grades", async () => {
    const page = await host.visit(
      TS,
      {},
      `Object.defineProperty(window, "localStorage", { get() { throw new Error("denied"); } })`,
    );
    expect(await page.innerText("#notices")).toContain("not storing your work");
    expect(await press(page, "Grade")).toContain("0/20");
  });

  test("keeps the lab's files read-only, refuses a wrong file, and takes a dropped one", async () => {
    const page = await host.visit(TS, { viewport: { width: 768, height: 1024 } });
    await page.getByRole("tab", { name: "node.ts" }).click();
    await type(page, "// no\n");
    expect(await firstLine(page)).not.toBe("// no");
    await choose(page, { "essay.pdf": "%PDF-1.4" });
    expect(await page.innerText("#notices")).toContain("essay.pdf is a PDF");
    const dataTransfer = await page.evaluateHandle(
      `{ const data = new DataTransfer(); data.items.add(new File(["// dropped"], "linked-list.ts")); data }`,
    );
    await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
    await page.getByText("Opened linked-list.ts").waitFor();
    expect(await firstLine(page)).toBe("// dropped");
    expect(await page.evaluate("document.querySelector('#view').scrollWidth - innerWidth")).toBe(0);
  });

  test("fills cases in, steps through one that passed, and runs the student's own input", async () => {
    const page = await host.visit(TS);
    await choose(page, { "linked-list.ts": labFile("ts/solution/linked-list.ts") });
    await page.evaluate(`new MutationObserver(() => {
      if (document.querySelector("#report[aria-busy=true]:has(.mark.waiting):has(.mark.good)")) window.sawPartly = true;
    }).observe(document.body, { childList: true, subtree: true })`);
    expect(await press(page, "Grade")).toContain("20/20");
    expect(await page.evaluate("window.sawPartly")).toBe(true);
    await page.getByText("remove the head").click();
    await page.waitForSelector("#cases .player:not([hidden])");

    await page.getByText("Try your own input").click();
    await page.fill("#stdin", "remove([41, 42, 43], 42)");
    expect(await press(page, "Run")).toContain("[41, 43]");
  });

  test("tells a recursion that is too deep for a browser from one that never ends", async () => {
    const page = await host.visit();
    const solution = labFile("cpp/solution/linked_list.cpp");
    const inRemove = (code: string) => ({
      "linked_list.cpp": `int down(int n) { return n ? 1 + down(n - 1) : 0; }\n${solution.replace(/void remove\(.*\{/, `$& ${code}`)}`,
    });
    await choose(page, inRemove("down(50000);"));
    const deep = await press(page, "Grade");
    expect(deep).toContain("too deep for a browser");
    expect(deep).not.toContain("to fix");
    await choose(page, inRemove("remove(head, oldKey);"));
    const endless = await press(page, "Grade");
    expect(endless).toContain("1 mistake to fix");
    expect(endless).not.toContain("too deep for a browser");
  });

  test("the playground builds several files, marks an error, and keeps text as text", async () => {
    const page = await host.visit("#playground/c");
    const main =
      '#include <stdio.h>\n#include "twice.h"\nint main(int n, char **words) { scanf("%d", &n); printf("%s %d\\n", words[1], twice(n)); }\n';
    const files = {
      "main.c": main,
      "twice.h": "int twice(int);\n",
      "twice.c": "int twice(int n) {\n  return 2 * n\n}\n",
    };
    await choose(page, {
      "work.zip": zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))),
    });
    expect(await press(page, "Run")).toContain("Not built");
    await page.getByRole("tab", { name: "twice.c" }).click();
    expect(await page.innerText(".cm-lintRange-error")).toBe("return 2 * n");

    await choose(page, { "twice.c": "int twice(int n) { return 2 * n; }\n" });
    await page.fill("#stdin", "21");
    await page.fill("#args", "'<img src=x onerror=alert(1)>'");
    expect(await press(page, "Run")).toContain("<img src=x onerror=alert(1)> 42");
    expect(await page.locator("#report img").count()).toBe(0);
    expect(await page.locator("#report .player").count()).toBe(1);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: "Download" }).click(),
    ]);
    expect(Object.keys(unzipSync(readFileSync(await download.path()))).sort()).toEqual(Object.keys(files).sort());

    await choose(page, {
      "twice.c":
        "#include <stdlib.h>\nint twice(int n) { for (int i = 0; i < 400; i++) calloc(1, 1 << 20); return n; }\n",
    });
    expect(await press(page, "Run")).toMatch(/256 MB/);
    await choose(page, { "twice.c": "int twice(int n) { return n ? 2 + twice(n - 1) : 0; }\n" });
    await page.fill("#stdin", "50000");
    const deep = await press(page, "Run");
    expect(deep).toContain("too deep for a browser");
    expect(deep).not.toContain("to fix");
  });

  test("a program has nothing of the browser, and its worker has no network or storage", async () => {
    const page = await host.visit("#playground/ts");
    await choose(page, {
      "main.ts": `const all: any = Object;
        const names = [typeof fetch, typeof postMessage, typeof self, typeof indexedDB, typeof importScripts, typeof globalThis, typeof eval];
        console.log("kinds:", [...new Set(names)].join());
        try { all.constructor("return 1")(); } catch (error) { console.log("refused:", (error as Error).name); }`,
    });
    const report = await press(page, "Run");
    expect(report).toContain("kinds: undefined\nrefused: EvalError");

    const frame = page.frames()[1];
    const probe = `fetch("${host.url}from-the-frame", { mode: "no-cors" }).then(() => "sent", () => "refused").then((how) => postMessage(origin + " " + how))`;
    const told = await frame?.evaluate(
      `new Promise((resolve) => { new Worker(URL.createObjectURL(new Blob([${JSON.stringify(probe)}]))).onmessage = ({ data }) => resolve(data); })`,
    );
    expect(told).toBe("null refused");
    expect(host.served.map(({ path }) => path).join()).not.toContain("from-the-frame");
  });

  test("Stop ends a run that cannot be interrupted, and filling memory leaves the page alive", async () => {
    const page = await host.visit("#playground/ts");
    expect(await press(page, "Run")).toContain("Clean");
    await choose(page, { "main.ts": '/(a+)+b/.test("a".repeat(31));' });
    await page.getByRole("button", { name: "Run" }).click();
    await page.getByText("Building").waitFor();
    await type(page, "// typed meanwhile\n");
    await page.getByRole("button", { name: "Stop" }).click();
    expect(await reportOf(page)).toContain("Stopped");

    await choose(page, { "main.ts": 'console.log("still here");' });
    expect(await press(page, "Run")).toContain("still here");

    // Playwright gives up on a page when one of its frames dies, so the page tells another what it shows.
    const witness = await page.context().newPage();
    await witness.goto(`${host.url}offline.js`);
    await choose(page, { "main.ts": "const all = [];\nwhile (all.length < 60) all.push(new Array(1e6).fill(0.5));" });
    await page.evaluate(`setInterval(() => { localStorage.shown = document.querySelector("#report").innerText; }, 200);
      document.querySelector("#go").click();`);
    await witness.waitForFunction("/too much memory/.test(localStorage.shown)", undefined, { polling: 200 });
  });

  test("work survives a new version of the lab", async () => {
    const page = await host.visit(TS);
    await type(page, "// mine\n");
    await page.evaluate("navigator.serviceWorker.ready.then(() => {})");
    const labs = folderOf();
    for (const name of ["linked-list", "_shared"])
      cpSync(join(root, "labs", name), join(labs, name), { recursive: true });
    writeFileSync(join(labs, "linked-list/README.md"), "# Second edition\n");
    writeFileSync(
      join(labs, "linked-list/ts/starter/linked-list.ts"),
      `// new\n${labFile("ts/starter/linked-list.ts")}`,
    );
    await host.write(join(labs, "linked-list"));
    await page.reload();
    expect(await firstLine(page)).toBe("// mine");
    expect(await page.innerText("#handout")).toBe("Second edition");
    expect(await page.innerText("#notices")).toContain("The lab has changed");
  });
});
