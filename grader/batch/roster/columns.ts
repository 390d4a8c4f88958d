import { headingKey, tidy } from "../tables/cells.js";

/** Each column's usual headings, as `headingKey` spells them. Where a file has two for one column, the earlier wins. */
const headings = {
  name: "name fullname studentname student vollstandigername nomcomplet nombrecompleto nomecompleto volledigenaam nom nombre nome naam",
  firstName: "firstname givenname first vorname prenom voornaam",
  lastName:
    "lastname surname familyname last nachname familienname nomdefamille apellidos apellido cognome sobrenome achternaam",
  canvasId: "canvasid canvasuserid",
  participant: "identifier",
  studentId:
    "studentid sisuserid orgdefinedid sid studentnumber studentno idnumber matrikelnummer matrikelnr idnummer numerodidentification numeroetudiant matricule numerodeid matricula matricola codiceidentificativo studentnummer id userid",
  github: "githubusername github",
  login:
    "sisloginid loginid login username netid anmeldename benutzername nomdutilisateur nombredeusuario gebruikersnaam",
  email:
    "email emailaddress emailadresse adressedecourriel courriel direcciondecorreo indirizzoemail enderecodeemail emailadres",
  section: "section sections",
  group: "group groupname team gruppe groupe grupo gruppo groep",
  submitted: "lastmodifiedsubmission zuletztgeandertabgabe dernieremodificationtravailremis ultimamodificacionentrega",
  maximum: "maximumgrade bestwertung notemaximale calificacionmaxima",
};

export type Column = keyof typeof headings;
export type Columns = Map<Column, number>;
/** Headings that the instructor has named with --roster-column. */
export type NamedColumns = Partial<Record<Column, string>>;

export const columnNames = Object.keys(headings) as Column[];

/** Moodle's word for "participant", in many languages. */
const participantWord = /^(parti|partec|teilnehm|deelnem|delta|osallis|uczest|účast|учас|katılım|参加者|参与者)/i;

/** Which cell holds what, given a header and the first few rows below it. */
export function columnsOf([header = [], ...rows]: string[][], named: NamedColumns): Columns {
  const keys = header.map(headingKey);
  const columns: Columns = new Map();
  const assign = (column: Column, index: number): void => {
    if (index >= 0 && !columns.has(column) && ![...columns.values()].includes(index)) columns.set(column, index);
  };
  for (const [column, heading] of Object.entries(named)) assign(column as Column, keys.indexOf(headingKey(heading)));
  if (isCanvasExport(header)) assign("canvasId", keys.indexOf("id"));
  const worksheet = isMoodleWorksheet(header, rows);
  if (worksheet) assign("participant", 0);
  for (const column of columnNames) {
    for (const heading of headings[column].split(" ")) assign(column, keys.indexOf(heading));
  }
  if (worksheet) {
    // Whatever its language, the worksheet has the name before the email address, and one maximum for everyone.
    const email = indexWhere(rows, (cells) => cells.every((cell) => /^\S+@\S+$/.test(cell)));
    assign("email", email);
    if (email > 1) assign("name", 1);
    assign("maximum", maximumIn(rows));
  }
  return columns;
}

/** In Canvas's own export, and only there, "ID" is the Canvas id. */
function isCanvasExport(header: string[]): boolean {
  const has = (key: string): boolean => header.map(headingKey).includes(key);
  const splitsNames = header[0] === "LastName" && header[1] === "FirstName";
  return has("id") && has("section") && (has("student") || has("sisloginid") || splitsNames);
}

/** Its first column holds "Participant 17" in some language. Ids such as S17 look the same, so more must fit. */
function isMoodleWorksheet(header: string[], rows: string[][]): boolean {
  const firstCells = rows.map(([cell]) => tidy(cell)).filter(Boolean);
  const [word, ...others] = new Set(firstCells.map((cell) => /^(\D{3,})\d+$/.exec(cell)?.[1]));
  if (!word || others.length > 0 || !/^\D+$/.test(tidy(header[0]))) return false;
  // The two "Last modified (...)" headings.
  const stems = header.flatMap((heading) => /^(\D+)[(（]\D+[)）]$/.exec(heading.trim())?.[1] ?? []);
  return participantWord.test(word) || (new Set(stems).size < stems.length && maximumIn(rows) >= 0);
}

/** The last column that holds one decimal number all the way down. The grade, before it, may do so too. */
function maximumIn(rows: string[][]): number {
  return indexWhere(
    rows,
    ([first = "", ...rest]) => /^\d+[.,]\d+$/.test(first) && rest.every((cell) => cell === first),
  );
}

function indexWhere(rows: string[][], fits: (cells: string[]) => boolean): number {
  const filled = rows.filter(([first]) => tidy(first));
  return (filled[0] ?? []).findLastIndex((_, index) => fits(filled.map((row) => (row[index] ?? "").trim())));
}
