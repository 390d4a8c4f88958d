// How CodeMirror looks and behaves. Its colours are in style.css, with the report's.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { cpp } from "@codemirror/lang-cpp";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { SourceFile } from "../../program.js";
import { syntaxOf } from "../../source/files.js";

/** Marks the line that starts here as the one that a step-through is on. Null marks none. */
export const setStep = StateEffect.define<number | null>();

const stepLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marked, { effects, docChanged }) {
    const at = effects.findLast((effect) => effect.is(setStep))?.value;
    if (at === undefined && !docChanged) return marked;
    return typeof at === "number" ? Decoration.set(Decoration.line({ class: "cm-step" }).range(at)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.standard(tags.typeName), tags.processingInstruction], color: "var(--keyword)" },
  { tag: [tags.literal, tags.null, tags.bool], color: "var(--literal)" },
  { tag: tags.function(tags.definition(tags.variableName)), color: "var(--accent)" },
  { tag: tags.comment, color: "var(--faint)" },
]);

export function stateFor({ name, text }: SourceFile, isReadOnly: boolean, listener: Extension): EditorState {
  const syntax = syntaxOf(name);
  const label = `${name}${isReadOnly ? ", read-only" : ". Press Escape and then Tab to leave the editor"}`;
  return EditorState.create({
    doc: text,
    extensions: [
      ...[lintGutter(), lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), highlightSpecialChars()],
      ...[history(), indentOnInput(), bracketMatching(), closeBrackets(), syntaxHighlighting(colours), stepLine],
      syntax === "ts" ? typescriptLanguage : syntax === "c" ? cpp() : [],
      indentUnit.of(/^(\t| {2}| {4})\S/m.exec(text)?.[1] ?? "  "),
      keymap.of([
        ...closeBracketsKeymap,
        // The page grades on this key.
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...[...historyKeymap, ...searchKeymap, ...lintKeymap],
        ...(isReadOnly ? [] : [indentWithTab]),
      ]),
      syntax ? [] : EditorView.lineWrapping,
      EditorState.readOnly.of(isReadOnly),
      EditorView.contentAttributes.of({ "aria-label": label }),
      listener,
    ],
  });
}
