import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { NotGraded } from "../errors.js";

const LOOPBACK = "127.0.0.1";

export interface LocalServer {
  /** With no slash at its end. */
  origin: string;
  close(): void;
}

/** Serves this machine alone, and only GET. Port 0 is any that is free. */
export async function serveOnLoopback(answer: RequestListener, port = 0): Promise<LocalServer> {
  const server = createServer((request, response) => {
    // A web page elsewhere can point its own name at this address, but its requests then carry that name.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) response.writeHead(403).end();
    else if (request.method !== "GET" && request.method !== "HEAD") response.writeHead(405).end();
    else answer(request, response.setHeader("X-Content-Type-Options", "nosniff"));
  });
  await once(server.listen(port, LOOPBACK), "listening").catch((error: Error) => {
    throw new NotGraded(`Cannot serve on ${LOOPBACK}: ${error.message}`);
  });
  return {
    origin: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
