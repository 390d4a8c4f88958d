import { expect, test } from "vitest";
import { INT, parseType, structBehind } from "../../../../grader/authoring/explore/types.js";

const list = { name: "list", spelling: "struct list", fields: [], hasSecrets: false, isAbstract: false };
const own = { list: { kind: "record", record: list, spelling: list.spelling }, T: INT };
const parse = (text) => parseType(text, (name) => own[name]);

test.each([
  ["const struct list *", { pointers: 1, isConst: true }],
  ["struct list *const", { pointers: 1, isConst: false }],
  ["struct list **", { pointers: 2, isConst: false }],
  ["list *&", { pointers: 1, isConst: false }],
  ["const list<T> &", { pointers: 0, isConst: true }],
])("%s leads to the struct", (text, expected) => {
  expect(structBehind(parse(text))).toEqual({ struct: list, ...expected });
});

test.each([
  ["const T &", { kind: "reference", isTemporary: false, to: { kind: "integer", isConst: true } }],
  ["std::size_t", { kind: "integer", isUnsigned: true, isSize: true }],
  ["char[20]", { kind: "array", length: 20, item: { kind: "character" } }],
  ["int (*)(const void *, const void *)", { kind: "function" }],
  ["std::function<void (T)>", { kind: "function" }],
  ["vector<std::pair<T, string>>", { kind: "container", spelling: "std::vector<std::pair<int, std::string>>" }],
  ["std::unordered_map<T, char>", { isUnordered: true, item: { kind: "pair" } }],
  ["std::istream &", { to: { kind: "unknown" } }],
])("%s is read", (text, expected) => {
  expect(parse(text)).toMatchObject(expected);
});
