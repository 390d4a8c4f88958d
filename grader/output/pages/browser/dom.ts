type Attributes = Record<string, string | number>;
type Child = Node | string;

/** Strings become text nodes, so nothing a student wrote is ever parsed as markup. */
export function element(tag: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  return fill(document.createElement(tag), attributes, children);
}

export function shape(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function find<Found extends Element = HTMLElement>(parent: ParentNode, selector: string): Found {
  const found = parent.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** Makes `parent` hold just these shapes. One whose key was there before is updated in place, so it can glide. */
export function reconcile(parent: Element, shapes: Map<string, SVGElement>): void {
  const old = new Map([...parent.children].map((child) => [child.getAttribute("data-key") ?? "", child as SVGElement]));
  for (const [key, child] of old) if (!shapes.has(key)) child.remove();
  for (const [key, fresh] of shapes) {
    const kept = old.get(key);
    if (!kept) {
      parent.append(fill(fresh, { "data-key": key }, []));
      continue;
    }
    for (const { name, value } of fresh.attributes) if (name !== "style") kept.setAttribute(name, value);
    kept.style.transform = fresh.style.transform;
    kept.replaceChildren(...fresh.childNodes);
  }
}

function fill<Filled extends Element>(target: Filled, attributes: Attributes, children: Child[]): Filled {
  for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  target.append(...children);
  return target;
}
