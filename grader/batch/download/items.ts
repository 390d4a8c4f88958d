import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { NotGraded } from "../../errors.js";
import { archiveStem } from "../../intake/archive.js";
import { type ArchiveEntry, BadArchive } from "../../intake/archive-entry.js";
import { readUpload, type Upload, type UploadFile, uploadOf } from "../../intake/upload.js";
import { listZip } from "../../intake/zip.js";
import type { Limits } from "../../limits.js";
import { groupByEach } from "../../support/group-by.js";
import { compareText } from "../id.js";

/** A piece of the class's download, on disk or in a zip. Nothing is read until it is asked for. */
export type Item = FolderItem | FileItem | (Named & { kind: "refused"; reason: string });

interface Named {
  name: string;
  /** Absent inside a zip. */
  disk?: string;
}

export interface FolderItem extends Named {
  kind: "folder";
  list(): Item[];
  upload(limits: Limits): Upload;
}

export interface FileItem extends Named, Pick<UploadFile, "size" | "read"> {
  kind: "file";
}

const LINK = "a link, which was not followed";

export function openDownload(path: string): FolderItem {
  return readable(path, () => (statSync(path).isDirectory() ? diskFolder(path) : zipFolder(path, listZip(path), path)));
}

/** A zip that holds the class, not one student's work. */
export function openZip(file: FileItem): FolderItem {
  return readable(file.name, () => zipFolder(file.name, listZip(file.disk ?? file.read()), file.name));
}

export function isArchive(item: Item): item is FileItem {
  return item.kind === "file" && archiveStem(item.name) !== undefined;
}

function diskFolder(disk: string): FolderItem {
  const list = (): Item[] =>
    readdirSync(disk, { withFileTypes: true }).map((entry): Item => {
      const path = join(disk, entry.name);
      const name = entry.name.normalize("NFC");
      if (entry.isDirectory()) return diskFolder(path);
      if (!entry.isFile()) return { kind: "refused", name, reason: entry.isSymbolicLink() ? LINK : "not a plain file" };
      const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      return { kind: "file", name, disk: path, size, read: () => readable(path, () => readFileSync(path)) };
    });
  return {
    kind: "folder",
    name: basename(disk).normalize("NFC"),
    disk,
    list: () => sorted(readable(disk, list)),
    upload: (limits) => readable(disk, () => readUpload(disk, limits)),
  };
}

function zipFolder(name: string, entries: ArchiveEntry[], zip: string): FolderItem {
  // Damage to the class's zip is not the student's doing, so it must not reach intake as a bad upload.
  const fileOf = ({ path, size, read }: ArchiveEntry): UploadFile => ({ path, size, read: () => readable(zip, read) });
  const isNested = ({ kind, path }: ArchiveEntry): boolean => kind !== "escaping" && path.includes("/");
  const leafOf = (entry: ArchiveEntry): Item => {
    if (entry.kind === "file") return { kind: "file", name: entry.path, ...fileOf(entry) };
    return {
      kind: "refused",
      name: entry.path,
      reason: entry.kind === "link" ? LINK : "its path leads out of the zip",
    };
  };
  return {
    kind: "folder",
    name: basename(name),
    list() {
      const folders = groupByEach(entries.filter(isNested), ({ path }) => path.split("/", 1));
      const subfolders = [...folders].map(([folder, inside]) => {
        const relative = inside.map((entry) => ({ ...entry, path: entry.path.slice(folder.length + 1) }));
        return zipFolder(folder, relative, zip);
      });
      const leaves = entries.filter((entry) => entry.kind !== "folder" && !isNested(entry));
      return sorted([...subfolders, ...leaves.map(leafOf)]);
    },
    upload(limits) {
      const { files, refused } = uploadOf(entries.filter(({ kind }) => kind === "file").map(fileOf), limits);
      const links = entries.filter(({ kind }) => kind === "link").map(({ path }) => `${path} is ${LINK}.`);
      return { files, refused: [...links, ...refused] };
    },
  };
}

function sorted(items: Item[]): Item[] {
  return items.sort((a, b) => compareText(a.name, b.name));
}

function readable<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof BadArchive) throw new NotGraded(`${path} ${error.message}. Download the submissions again.`);
    if (path.includes("\ufffd")) throw new NotGraded(`Cannot read ${path}: its name is not in UTF-8. Rename it.`);
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw new NotGraded(`Cannot read ${path}: ${code === "ENOENT" ? "there is no such folder or zip" : code}.`);
  }
}

/** What cannot be read is reported when its student's turn comes. */
export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof NotGraded) return undefined;
    throw error;
  }
}
