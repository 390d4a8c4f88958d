import { Server } from "node:net";
import { NotGraded } from "../errors.js";
import { lockName } from "../support/name-lock.js";

/** Ids that systemd leaves unused, and that a container with 65,536 ids still has. */
const FIRST_USER = 60_706;
const LAST_USER = 61_183;

export interface Claim {
  user: number;
  lock: Server;
}

/** A user id that no other run has, in this grader or another. */
export async function claimUser(): Promise<Claim> {
  for (let user = FIRST_USER; user <= LAST_USER; user++) {
    const lock = await lockName(`user-${user}`);
    if (lock instanceof Server) return { user, lock };
  }
  throw new NotGraded("No unprivileged user id is free to run the program. Use fewer --jobs.");
}
