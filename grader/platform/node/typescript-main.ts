// The process in which TypeScript submissions run. It has no permissions and no environment, and ends with its input.
import { startChild } from "./typescript-start.js";

delete process.env.GLIBC_TUNABLES;
startChild(__dirname);
