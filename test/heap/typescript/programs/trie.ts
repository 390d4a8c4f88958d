// Prints: true false 3
import { array, bool, del, fields, type Pointer, ptr, Struct } from "heapgrade/heap";

class Trie extends Struct {
  declare private children: Pointer<Trie | null>;
  declare private isWord: boolean;
  static {
    fields(Trie, { children: array(ptr(Trie), 26), isWord: bool });
  }

  constructor() {
    super();
    for (let i = 0; i < 26; i++) this.children[i] = null;
    this.isWord = false;
  }

  destructor() {
    for (let i = 0; i < 26; i++) del(this.children[i]);
  }

  add(word: string) {
    let node: Trie = this;
    for (const letter of word) {
      const i = letter.charCodeAt(0) - 97;
      const child = node.children[i] ?? new Trie();
      node.children[i] = child;
      node = child;
    }
    node.isWord = true;
  }

  has(word: string): boolean {
    let node: Trie | null = this;
    for (let i = 0; node !== null && i < word.length; i++) node = node.children[word.charCodeAt(i) - 97];
    return node !== null && node.isWord;
  }

  *[Symbol.iterator](): Generator<string> {
    if (this.isWord) yield "";
    for (let i = 0; i < 26; i++) {
      for (const rest of this.children[i] ?? []) yield String.fromCharCode(97 + i) + rest;
    }
  }

  toString() {
    return String([...this].length);
  }
}

const trie = new Trie();
for (const word of ["tea", "ten", "to"]) trie.add(word);
console.log(trie.has("ten"), trie.has("te"), `${trie}`);
del(trie);
