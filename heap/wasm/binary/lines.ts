// The DWARF line table, in version 4 or 5: which source line each instruction came from.
import * as posix from "../../support/posix.js";
import { Reader } from "./reader.js";

/** The rows of one function, by rising address. */
export interface Sequence {
  addresses: number[];
  files: string[];
  lines: number[];
  columns: number[];
}

interface Header {
  minimumLength: number;
  lineBase: number;
  lineRange: number;
  /** How many operands each standard opcode has, from opcode 1. */
  operandCounts: Uint8Array;
  files: string[];
}

/** By the address at which each starts. Files are named as the compiler was told them. */
export function readLineTable(sections: Map<string, Uint8Array>): Map<number, Sequence> {
  const sequences = new Map<number, Sequence>();
  for (const reader = new Reader(sections.get(".debug_line") ?? new Uint8Array(0)); !reader.done; ) {
    const unit = new Reader(reader.take(reader.fixed(4)));
    runProgram(unit, readHeader(unit, sections), sequences);
  }
  return sequences;
}

function readHeader(unit: Reader, sections: Map<string, Uint8Array>): Header {
  const version = unit.fixed(2);
  if (version >= 5) unit.take(2);
  const reader = new Reader(unit.take(unit.fixed(4)));
  const minimumLength = reader.byte();
  reader.take(version >= 4 ? 2 : 1);
  const lineBase = (reader.byte() << 24) >> 24;
  const lineRange = reader.byte();
  const operandCounts = reader.take(reader.byte() - 1);
  const table = (isFiles: boolean) => (version >= 5 ? describedEntries(reader, sections) : entries(reader, isFiles));
  const folders = table(false);
  const files = table(true).map(({ path, folder }) =>
    posix.join(path.startsWith("/") ? "" : (folders[folder]?.path ?? ""), path),
  );
  return { minimumLength, lineBase, lineRange, operandCounts, files };
}

interface Entry {
  path: string;
  folder: number;
}

/** Before version 5, entries count from 1. */
function entries(reader: Reader, isFiles: boolean): Entry[] {
  const found = [{ path: "", folder: 0 }];
  for (let path = reader.cString(); path !== ""; path = reader.cString()) {
    const [folder = 0] = isFiles ? [reader.unsigned(), reader.unsigned(), reader.unsigned()] : [];
    found.push({ path, folder });
  }
  return found;
}

function describedEntries(reader: Reader, sections: Map<string, Uint8Array>): Entry[] {
  const [PATH, FOLDER] = [1, 2];
  const text = (name: string) => new Reader(sections.get(name) ?? new Uint8Array(1), reader.fixed(4)).cString();
  const forms: Record<number, () => unknown> = {
    8: () => reader.cString(),
    11: () => reader.byte(),
    14: () => text(".debug_str"),
    15: () => reader.unsigned(),
    30: () => reader.take(16),
    31: () => text(".debug_line_str"),
  };
  const columns = reader.list(() => ({ content: reader.unsigned(), read: forms[reader.unsigned()] as () => unknown }));
  return reader.list(() => {
    const row = new Map(columns.map(({ content, read }) => [content, read()]));
    return { path: String(row.get(PATH)), folder: Number(row.get(FOLDER) ?? 0) };
  });
}

const [EXTENDED, COPY, ADVANCE_PC, ADVANCE_LINE, SET_FILE, SET_COLUMN] = [0, 1, 2, 3, 4, 5];
const [CONST_ADD_PC, FIXED_ADVANCE_PC] = [8, 9];
const [END_SEQUENCE, SET_ADDRESS] = [1, 2];

function runProgram(reader: Reader, header: Header, sequences: Map<number, Sequence>): void {
  const { minimumLength, lineBase, lineRange, operandCounts, files } = header;
  const firstSpecial = operandCounts.length + 1;
  let rows: Sequence = { addresses: [], files: [], lines: [], columns: [] };
  let [address, file, line, column] = [0, 1, 1, 0];
  const addRow = (): void => {
    // Line 0 is code that the compiler added. It is best counted to the line before.
    if (line === 0 && rows.lines.length > 0) return;
    rows.addresses.push(address);
    rows.files.push(files[file] ?? "");
    rows.lines.push(line);
    rows.columns.push(column);
  };
  while (!reader.done) {
    const opcode = reader.byte();
    if (opcode >= firstSpecial) {
      address += Math.floor((opcode - firstSpecial) / lineRange) * minimumLength;
      line += lineBase + ((opcode - firstSpecial) % lineRange);
      addRow();
    } else if (opcode === EXTENDED) {
      const extended = new Reader(reader.take(reader.unsigned()));
      const kind = extended.byte();
      if (kind === SET_ADDRESS) address = extended.fixed(4);
      if (kind !== END_SEQUENCE) continue;
      if (rows.addresses.length > 0) sequences.set(rows.addresses[0] as number, rows);
      rows = { addresses: [], files: [], lines: [], columns: [] };
      [address, file, line, column] = [0, 1, 1, 0];
    } else if (opcode === COPY) addRow();
    else if (opcode === ADVANCE_PC) address += reader.unsigned() * minimumLength;
    else if (opcode === ADVANCE_LINE) line += reader.signed();
    else if (opcode === SET_FILE) file = reader.unsigned();
    else if (opcode === SET_COLUMN) column = reader.unsigned();
    else if (opcode === CONST_ADD_PC) address += Math.floor((255 - firstSpecial) / lineRange) * minimumLength;
    else if (opcode === FIXED_ADVANCE_PC) address += reader.fixed(2);
    else for (let left = operandCounts[opcode - 1] as number; left > 0; left--) reader.unsigned();
  }
}
