// The grader's worker. It does the page's tasks with the same code as the command.
import { reasonNotGraded } from "../../errors.js";
import type { FromWorker, Tasks } from "../protocol.js";
import { tasks } from "./tasks.js";

interface Port<Data> {
  onmessage(event: { data: Data }): void;
  postMessage(message: FromWorker): void;
}

addEventListener<Port<{ task: keyof Tasks; request: never; port: Port<"stop"> }>>("message", ({ data: page }) => {
  page.onmessage = async ({ data: { task, request, port } }) => {
    const running = new AbortController();
    port.onmessage = () => running.abort();
    try {
      const value = await tasks[task](request, { signal: running.signal, tell: (news) => port.postMessage(news) });
      port.postMessage({ kind: "done", value });
    } catch (error) {
      const fault = `This is a fault in heapgrade itself, or this browser is too old for it.\n${error}`;
      port.postMessage({ kind: "failed", message: reasonNotGraded(error) ?? fault });
    }
  };
});
