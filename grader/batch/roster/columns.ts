import { isWorksheet, worksheetColumns } from "../../course-platforms/moodle/worksheet.js";
import { headingKey } from "../tables/cells.js";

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
  status: "status statut estado stato",
  changeable: "gradecanbechanged",
  due: "duedate falligkeitsdatum datelimite fechadeentrega",
};

export type Column = keyof typeof headings;
export type Columns = Map<Column, number>;
/** Headings that the instructor has named with --roster-column. */
export type NamedColumns = Partial<Record<Column, string>>;

export const columnNames = Object.keys(headings) as Column[];

/** Which cell holds what, given a header and the first few rows below it. */
export function columnsOf([header = [], ...rows]: string[][], named: NamedColumns): Columns {
  const keys = header.map(headingKey);
  const columns: Columns = new Map();
  const assign = (column: Column, index: number): void => {
    if (index >= 0 && !columns.has(column) && ![...columns.values()].includes(index)) columns.set(column, index);
  };
  for (const [column, heading] of Object.entries(named)) assign(column as Column, keys.indexOf(headingKey(heading)));
  if (isCanvasExport(header)) assign("canvasId", keys.indexOf("id"));
  const worksheet = isWorksheet(header, rows);
  if (worksheet) assign("participant", 0);
  for (const column of columnNames) {
    for (const heading of headings[column].split(" ")) assign(column, keys.indexOf(heading));
  }
  if (worksheet) for (const [column, index] of worksheetColumns(header, rows)) assign(column, index);
  // In any other list, these are about something else, such as the student's enrolment.
  for (const column of ["status", "due"] as const)
    if (!worksheet && !columns.has("submitted") && !named[column]) columns.delete(column);
  return columns;
}

/** In Canvas's own export, and only there, "ID" is the Canvas id. */
function isCanvasExport(header: string[]): boolean {
  const has = (key: string): boolean => header.map(headingKey).includes(key);
  const splitsNames = header[0] === "LastName" && header[1] === "FirstName";
  return has("id") && has("section") && (has("student") || has("sisloginid") || splitsNames);
}
