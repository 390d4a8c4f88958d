// The helper in which TypeScript submissions run.
import { serve } from "../../../platform/index.js";
import type { Script } from "../../../platform/types.js";
import type { Reply, Request } from "../protocol.js";
import { build, type Server } from "./serve.js";

export default function serveRequests(guest: Script): void {
  let server: Server | undefined;
  serve((send) => (line) => {
    try {
      const { job, order }: Request = JSON.parse(line);
      if (job) server = build(job, guest, send);
      server?.serve(order);
    } catch (error) {
      send(JSON.stringify({ type: "fault", message: String((error as Error).message) } satisfies Reply));
    }
  });
}
