/** Control characters, and the marks that hide text or change its direction. Tabs and newlines are left. */
const unsafe = /(?![\t\n])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** Spells out whatever a terminal would obey, and breaks up the two markers of a CI workflow command. */
export function printable(text: string): string {
  return text
    .replace(unsafe, spellOut)
    .replaceAll("##[", "##\\[")
    .replace(/^([^\S\n]*):(?=:)/gm, "$1\u2236");
}

/** For one line of output under comparison: also shows tabs, odd spaces and spaces at the end. */
export function showInvisible(line: string): string {
  return printable(line.replace(/(?<! ) +(?=[\r\n]*$)/, (spaces) => "·".repeat(spaces.length))).replace(
    /(?! )\s/gu,
    spellOut,
  );
}

const shortNames: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\0": "\\0" };

function spellOut(character: string): string {
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return shortNames[character] ?? (code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u{${code}}`);
}
