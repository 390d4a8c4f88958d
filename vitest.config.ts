import { defineConfig } from "vitest/config";

/** A test file's name gives its level: NAME.unit.test.ts, NAME.test.ts or NAME.thorough.test.ts. */
const unit = "test/**/*.unit.test.ts";
const thorough = "test/**/*.thorough.test.ts";
const built = { globalSetup: "test/support/setup.ts", testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", include: [unit], setupFiles: "test/support/no-processes.ts", testTimeout: 30_000 } },
      { test: { name: "usual", include: ["test/**/*.test.ts"], exclude: [unit, thorough], ...built } },
      { test: { name: "thorough", include: [thorough], ...built } },
    ],
  },
});
