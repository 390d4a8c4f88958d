import type { Format } from "../terminal/format.js";

export const pageFormats: Record<string, Format> = {
  html: { draws: true, render: async (result) => (await import("./result-page.js")).renderResultPage(result) },
};
