import { lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { NotGraded } from "../errors.js";
import type { Limits } from "../limits.js";
import { keepPrivate } from "../sandbox/visible.js";
import { archiveStem, gunzipUpTo, listArchive } from "./archive.js";
import { type ArchiveEntry, BadArchive } from "./archive-entry.js";

export interface UploadFile {
  /** Relative, with forward slashes. A file from an archive in the upload is `that.zip/name`. */
  path: string;
  size: number;
  /** May throw BadArchive. */
  read(): Uint8Array;
  /** How many archives in the upload were opened to reach it. */
  depth?: number;
}

/** What a student handed in, listed but not yet read. */
export interface Upload {
  files: UploadFile[];
  /** A sentence for each thing that was passed over, such as a link or an archive that is too large. */
  refused: string[];
}

type ZipLimits = Pick<Limits, "zipMB" | "zipEntries">;

const MAX_ARCHIVE_DEPTH = 3;
/** A .tar.gz is unpacked whole, clutter and all, so together they may come to this many times zipMB. */
const GZIP_ALLOWANCE = 3;
const MAX_FOLDER_ENTRIES = 20_000;
const CLUTTER = /^(\..*|__MACOSX|node_modules|CMakeFiles|PaxHeaders?(\.\d+)?|.*\.dSYM|Thumbs\.db|desktop\.ini)$/i;
const NOTED_DOTFILES = /^\.valgrindrc$/;

/** Lists a folder, a file or an archive. Throws NotGraded if the path cannot be read. */
export function readUpload(path: string, limits: ZipLimits): Upload {
  const stats = fromDisk(path, () => statSync(path));
  if (!stats.isDirectory() && !stats.isFile()) throw new NotGraded(`${path} is not a folder, a file or a zip.`);
  keepPrivate(path);
  const listed = stats.isFile() ? { files: [diskFile(path, basename(path))], refused: [] } : listFolder(path);
  const { files, refused } = uploadOf(listed.files, limits);
  return { files, refused: [...listed.refused, ...refused] };
}

/** An upload of files from anywhere, such as a course site's download. Archives among them are opened, within the limits. */
export function uploadOf(files: UploadFile[], limits: ZipLimits): Upload {
  const upload: Upload = { files: [], refused: [] };
  const left = {
    bytes: limits.zipMB * 2 ** 20,
    entries: limits.zipEntries,
    gzipBytes: GZIP_ALLOWANCE * limits.zipMB * 2 ** 20,
  };

  const open = (archive: UploadFile): ArchiveEntry[] => {
    const tooLarge = new BadArchive(`unpacks to more than the limit of ${limits.zipMB} MB (zipMB)`);
    if ((archive.depth ?? 0) >= MAX_ARCHIVE_DEPTH) throw new BadArchive("lies inside too many other archives");
    if (archive.size > limits.zipMB * 2 ** 20) throw tooLarge;
    const gunzip = (packed: Buffer): Buffer => {
      const most = Math.min(left.gzipBytes, (GZIP_ALLOWANCE - 1) * limits.zipMB * 2 ** 20);
      // Charged beforehand, since one that fails may have cost as much.
      left.gzipBytes -= most;
      const unpacked = gunzipUpTo(packed, most);
      if (!unpacked) throw tooLarge;
      left.gzipBytes += most - unpacked.length;
      return unpacked;
    };
    const entries = listArchive(archive.path, archive.read(), gunzip).filter(
      ({ kind, path }) => kind === "escaping" || (kind !== "folder" && !isClutter(path)),
    );
    const bytes = entries.reduce((sum, entry) => sum + entry.size, 0);
    if (entries.length > left.entries)
      throw new BadArchive(`holds more than the limit of ${limits.zipEntries} files (zipEntries)`);
    if (bytes > left.bytes) throw tooLarge;
    left.entries -= entries.length;
    left.bytes -= bytes;
    return entries;
  };
  const add = (file: UploadFile): void => {
    if (archiveStem(file.path) === undefined) return void upload.files.push(file);
    try {
      for (const { path: name, kind, size, read } of open(file)) {
        const path = `${file.path}/${name}`;
        if (kind === "file") add({ path, size, read, depth: (file.depth ?? 0) + 1 });
        else if (kind === "link") upload.refused.push(`${path} is a link, not a file, and was not followed.`);
        else
          upload.refused.push(
            `${name} in ${file.path} has a path that leads out of the ${/zip$/i.test(file.path) ? "zip" : "archive"}, and was not read.`,
          );
      }
    } catch (error) {
      if (!(error instanceof BadArchive)) throw error;
      upload.refused.push(`${file.path} ${error.message}. Zip only your source files, and hand that in.`);
    }
  };

  for (const file of files) if (!isClutter(file.path)) add(file);
  upload.files.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
  return upload;
}

/** What tools and operating systems leave in a folder. */
function isClutter(path: string): boolean {
  return path.split("/").some((part) => CLUTTER.test(part) && !NOTED_DOTFILES.test(part));
}

/** Shallow files first, so that a huge build folder cannot crowd out the source. */
function listFolder(folder: string): Upload {
  const upload: Upload = { files: [], refused: [] };
  const root = realpathSync(folder);
  // Names are kept as bytes: one unzipped from Windows may not be UTF-8.
  const queue = [{ place: Buffer.from(root), prefix: "" }];
  for (const { place, prefix } of queue) {
    if (upload.files.length + queue.length > MAX_FOLDER_ENTRIES) {
      upload.refused.push(`The folder holds more than ${MAX_FOLDER_ENTRIES} files. The deepest were not looked at.`);
      break;
    }
    for (const name of fromDisk(place, () => readdirSync(place, "buffer")).sort(Buffer.compare)) {
      const path = prefix + name.toString().normalize("NFC");
      const child = Buffer.concat([place, Buffer.from(sep), name]);
      if (isClutter(path)) continue;
      const stats = fromDisk(child, () => lstatSync(child, { throwIfNoEntry: false }));
      if (stats?.isDirectory()) queue.push({ place: child, prefix: `${path}/` });
      else if (stats?.isFile() || linksToFileIn(root, child)) upload.files.push(diskFile(child, path));
      else if (stats?.isSymbolicLink())
        upload.refused.push(`${path} is a link that leads to no file of this submission, and was not followed.`);
    }
  }
  return upload;
}

function linksToFileIn(root: string, link: Buffer): boolean {
  try {
    return realpathSync.native(link).startsWith(join(root, sep)) && statSync(link).isFile();
  } catch {
    return false;
  }
}

function diskFile(place: string | Buffer, path: string): UploadFile {
  const { size } = fromDisk(place, () => statSync(place));
  return { path, size, read: () => fromDisk(place, () => readFileSync(place)) };
}

function fromDisk<T>(place: string | Buffer, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = { ENOENT: "there is no such file or folder", EACCES: "permission denied" };
    throw new NotGraded(`Cannot read ${place}: ${causes[code ?? ""] ?? code}.`);
  }
}
