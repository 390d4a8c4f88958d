import { createServer, type Server } from "node:net";

/**
 * Holds a name in Linux's abstract socket namespace until it is closed or the process ends. Unlike a file, it needs no
 * disk space, and is gone after `kill -9`. Gives the error if the name cannot be had.
 */
export function lockName(name: string): Promise<Server | NodeJS.ErrnoException> {
  const lock = createServer((connection) => connection.destroy()).unref();
  return new Promise((settle) => {
    lock.once("error", settle).listen({ path: `\0heapgrade-${name}`, exclusive: true }, () => settle(lock));
  });
}
