// The one channel to every helper. Helpers are kept warm between submissions.
import { NotGraded } from "../errors.js";
import { startHelper } from "../platform/index.js";
import { type Helper, type HelperKind, helperNames } from "../platform/types.js";

/** A helper keeps a little of every job, so it is replaced now and then. */
const MAX_USES = 200;

let idle: { helper: Helper; uses: number }[] = [];

/** Lends `use` a helper. It is killed if `use` fails or the signal aborts, and otherwise serves again. */
export async function withHelper<T>(
  kind: HelperKind,
  signal: AbortSignal | undefined,
  use: (helper: Helper) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const { helper, uses } = take(kind);
  helper.setIdle(false);
  signal?.addEventListener("abort", helper.kill);
  try {
    const result = await use(helper);
    signal?.throwIfAborted();
    if (uses + 1 >= MAX_USES) helper.kill();
    park(helper, uses + 1);
    return result;
  } catch (error) {
    helper.kill();
    signal?.throwIfAborted();
    throw error;
  } finally {
    signal?.removeEventListener("abort", helper.kill);
  }
}

/** Sends a request, and gives `onReply` each reply until it returns something. Throws NotGraded if the helper dies first. */
export async function ask<Reply, T>(
  helper: Helper,
  request: object,
  onReply: (reply: Reply) => T | undefined,
): Promise<T> {
  helper.send(request);
  for (let reply = await helper.receive(); reply !== undefined; reply = await helper.receive()) {
    const result = onReply(reply as Reply);
    if (result !== undefined) return result;
  }
  throw await deathOf(helper);
}

export async function deathOf(helper: Helper): Promise<NotGraded> {
  const how = await helper.howItEnded();
  return new NotGraded(`${helperNames[helper.kind.name]} ended with ${how.slice(0, 1000).trim()}`);
}

/** Lets a helper start up while the grader does other things. If it cannot, that is said when it is needed. */
export function startAhead(kind: HelperKind): void {
  try {
    const { helper, uses } = take(kind);
    park(helper, uses);
  } catch (error) {
    if (!(error instanceof NotGraded)) throw error;
  }
}

function take({ name, memoryMB }: HelperKind): (typeof idle)[number] {
  const spent = idle.filter(({ helper }) => !helper.canServeAgain());
  for (const { helper } of spent) helper.kill();
  const warm = idle.filter((each) => !spent.includes(each));
  const found = warm.findLast(({ helper: { kind } }) => kind.name === name && kind.memoryMB === memoryMB);
  idle = warm.filter((each) => each !== found);
  return found ?? { helper: startHelper({ name, memoryMB }), uses: 0 };
}

function park(helper: Helper, uses: number): void {
  helper.setIdle(true);
  idle.push({ helper, uses });
}
