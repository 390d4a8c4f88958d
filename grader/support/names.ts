// Names of functions, which a stack, a lab's label and each language all write differently.

/** `Deck::draw` from the frame `Deck::draw(int) const`, and `deck.draw` from the label `top = deck.draw(2)`. */
export function functionIn(text: string | undefined): string | undefined {
  const [name = ""] = text?.replaceAll("(anonymous namespace)::", "").split("(") ?? [];
  const last = name.replace(/<.*>/, "").trim().split(/\s+/).at(-1) ?? "";
  return /^[\p{L}_~$]/u.test(last) && (text?.includes("(") || last === text) ? last : undefined;
}

/** The same for `insert_after`, `insertAfter` and `List::insert_after`, since one lab serves every language. */
export function spellingOf(name: string): string {
  return (name.split(/::|\./).at(-1) ?? name).replace(/[_-]/g, "").toLowerCase();
}
