// The page's script. The address after "#" says what is open: labs/NAME/LANGUAGE, playground/LANGUAGE, or the list.
import { element, find } from "../../output/pages/browser/dom.js";
import type { Catalog } from "../protocol.js";
import { Downloads } from "./downloads.js";
import { Grader } from "./grader.js";
import { labSubject, PLAYGROUND, playground, type Subject } from "./subject.js";
import { Workbench } from "./workbench.js";

const catalog: Catalog = JSON.parse(find(document, "#catalog").textContent);
const downloads = new Downloads(showDownload);
const grader = new Grader(catalog.worker, downloads);
const view = find(document, "#view");
let leaving = new AbortController();
let open: { bench?: Workbench; hash: string } = { hash: location.hash };

addEventListener("hashchange", () => go());
addEventListener("click", closeMenu);
addEventListener("keydown", (event) => event.key === "Escape" && closeMenu(event));
go().then(() => {
  downloads.keepOnly(catalog).catch(() => {});
  // Without one, the page still works while there is a network.
  navigator.serviceWorker?.register("offline.js").catch(() => {});
});

/** Shows what the address names. Gives nothing if that is no workbench, or if the student would rather stay. */
async function go(): Promise<Workbench | undefined> {
  if (open.bench?.workspace.isAtRisk && !confirm("This browser has not stored your work. Leave it all the same?")) {
    history.replaceState(null, "", open.hash || location.pathname);
    return undefined;
  }
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  open = { hash: location.hash };
  const subject = await subjectAt(location.hash).catch((error: Error) => error);
  if (signal.aborted) return undefined;
  find(document, "#notices").replaceChildren();
  find(document, "#saved").replaceChildren();
  if (subject instanceof Error) {
    const why =
      location.protocol === "file:"
        ? "This folder must be put on a web host. To try it on this computer, run: grade web"
        : subject.message;
    view.replaceChildren(
      element("div", { class: "empty" }, element("h2", {}, "The lab could not be opened"), element("p", {}, why)),
    );
    return undefined;
  }
  view.replaceChildren(
    find<HTMLTemplateElement>(document, subject ? "#bench-template" : "#list-template").content.cloneNode(true),
  );
  if (!subject) {
    document.title = "Labs";
    return undefined;
  }
  const switchTo = (language: string): Promise<Workbench | undefined> => {
    history.pushState(null, "", `#${encodeURI(subject.path)}/${language}`);
    return go();
  };
  find(view, "#bench > header").after(find(document, "#notices"));
  signal.addEventListener("abort", () => view.before(find(document, "#notices")));
  open.bench = new Workbench(find(view, "#bench"), subject, { grader, switchTo }, signal);
  return open.bench;
}

async function subjectAt(hash: string): Promise<Subject | undefined> {
  const [first, second, third] = decodeURI(hash.slice(1)).split("/");
  if (first === PLAYGROUND) return playground(catalog, second);
  const only = catalog.labs.length === 1 ? catalog.labs[0] : undefined;
  const listed = catalog.labs.find(({ name }) => name === second) ?? only;
  return listed && labSubject(listed, catalog, downloads, third);
}

function showDownload(received: number, total: number): void {
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(total < 1e7 ? 1 : 0);
  find(document, "#fetching").hidden = received === total;
  find<HTMLProgressElement>(document, "#fetching progress").value = received / total;
  find(document, "#fetching span").textContent =
    `Downloading the tools, only this once: ${megabytes(received)} of ${megabytes(total)} MB`;
}

function closeMenu({ target, type }: Event): void {
  const menu = document.querySelector<HTMLDetailsElement>("#more[open]");
  if (!menu || (type === "click" && (target as Element).closest("#more > summary"))) return;
  if (menu.contains(document.activeElement)) find(menu, "summary").focus();
  menu.open = false;
}
