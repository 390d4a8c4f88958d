import { chmodSync, chownSync, existsSync } from "node:fs";
import { changeOwner, removeSpecialFiles } from "./contents.js";
import { type Claim, claimUser } from "./user.js";

const foldersInUse = new Map<string, { runs: number; running: boolean; claim: Promise<Claim> | undefined }>();

/**
 * Opens a scratch folder to a run, under a user id of its own if `changesUser`, or else 0. Runs may share a folder.
 * We go into its subfolders only while none of them is running, since a program could swap one for a link.
 */
export async function withScratchAccess<T>(
  scratch: string,
  changesUser: boolean,
  run: (user: number) => Promise<T>,
): Promise<T> {
  const use = foldersInUse.get(scratch) ?? { runs: 0, running: false, claim: changesUser ? claimUser() : undefined };
  foldersInUse.set(scratch, use);
  use.runs++;
  let claim: Claim | undefined;
  try {
    claim = await use.claim;
    if (claim) {
      // The folder itself stays root's, so the program can neither move it nor open it to others.
      chownSync(scratch, 0, claim.user);
      chmodSync(scratch, 0o770);
      changeOwner(scratch, claim.user, use.running ? 1 : Number.POSITIVE_INFINITY);
    }
    use.running = true;
    return await run(claim?.user ?? 0);
  } finally {
    if (--use.runs === 0) {
      foldersInUse.delete(scratch);
      if (existsSync(scratch)) chmodSync(scratch, 0o700);
      claim?.lock.close();
      removeSpecialFiles(scratch);
    }
  }
}
