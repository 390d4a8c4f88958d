// Many files as one: a line of JSON with their names and sizes, and then their bytes.
import { concat, fromUtf8, toUtf8 } from "../../heap/support/bytes.js";

export type Files = [name: string, bytes: Uint8Array][];

export function joinFiles(files: Files): Uint8Array {
  const index = JSON.stringify(files.map(([name, { length }]) => [name, length]));
  return concat([fromUtf8(`${index}\n`), ...files.map(([, bytes]) => bytes)]);
}

/** `packed` is what `joinFiles` gave, compressed with gzip. */
export async function unpack(packed: Blob): Promise<Files> {
  const unzipped = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  const whole = new Uint8Array(await unzipped.arrayBuffer());
  let at = whole.indexOf(10) + 1;
  const index: [string, number][] = JSON.parse(toUtf8(whole.subarray(0, at)));
  return index.map(([name, length]) => {
    at += length;
    return [name, whole.subarray(at - length, at)];
  });
}

export async function unpackText(packed: Blob): Promise<string> {
  return (await unpack(packed)).map(([, bytes]) => toUtf8(bytes)).join("");
}
