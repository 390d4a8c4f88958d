// Paths with forward slashes, as Node's `path.posix` treats them. There is no current folder: paths resolve from "/".

export function normalize(path: string): string {
  const isAbsolute = path.startsWith("/");
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "" || part === ".") continue;
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".." || !isAbsolute) parts.push(part);
  }
  if (isAbsolute && parts.length === 0) return "/";
  return `${isAbsolute ? "/" : ""}${parts.join("/") || "."}${path.endsWith("/") ? "/" : ""}`;
}

export function join(...paths: string[]): string {
  return normalize(paths.filter(Boolean).join("/"));
}

export function resolve(...paths: string[]): string {
  const lastAbsolute = paths.findLastIndex((path) => path.startsWith("/"));
  return withoutLastSlashes(join("/", ...paths.slice(Math.max(0, lastAbsolute)))) || "/";
}

export function relative(from: string, to: string): string {
  const [up = [], down = []] = [from, to].map((path) => resolve(path).split("/").filter(Boolean));
  let shared = 0;
  while (shared < up.length && up[shared] === down[shared]) shared++;
  return [...up.slice(shared).map(() => ".."), ...down.slice(shared)].join("/");
}

export function dirname(path: string): string {
  const slash = withoutLastSlashes(path).lastIndexOf("/");
  return slash > 0 ? path.slice(0, slash) : path.startsWith("/") ? "/" : ".";
}

export function basename(path: string, suffix = ""): string {
  const whole = withoutLastSlashes(path);
  const name = whole.slice(whole.lastIndexOf("/") + 1);
  return name !== suffix && name.endsWith(suffix) ? name.slice(0, name.length - suffix.length) : name;
}

export function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 && name !== ".." ? name.slice(dot) : "";
}

function withoutLastSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}
