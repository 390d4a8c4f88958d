import { expect, test } from "vitest";
import { run } from "../native/support.js";

const doubled = (times: number) => ({
  "main.c": `#define D(x) x x\nint main(int n) { ${"D(".repeat(times)}n++;${")".repeat(times)} }`,
});
const setup = { language: "c", checker: "heap" } as const;

test("code that is too large for the compiler is refused by the name of the limit", async () => {
  await expect(run(doubled(30), setup)).rejects.toThrow("more than the limit of 5,000,000 tokens");
  await expect(run(doubled(17), { ...setup, limits: { compileSeconds: 3 } })).rejects.toThrow(
    /main comes to 393,218 tokens.*compileSeconds, 0.5 s/,
  );
});
