// A handle is the JavaScript object that stands for a pointer: it holds an address and a type.
import { isDerivedFrom, type Layout, type Member, type PointerView, type StructLayout } from "./layout.js";

export let isHandle: (value: unknown) => value is AnyPointer;
export let handleAddress: (handle: AnyPointer) => number;
/** What it points to; null for a `void*`. */
export let handleTarget: (handle: AnyPointer) => Layout | null;
/** It is the struct itself, with its fields, and not a `Pointer` to it. */
export let isStructHandle: (handle: AnyPointer) => boolean;
/** The address, if this is a struct of this class or of one derived from it. */
export let instanceAddress: (value: unknown, layout: Layout) => number | undefined;
/** The getter and setter of a struct's field. `subject` names it in findings. */
export let accessorsOf: (member: Member, subject: string) => PropertyDescriptor;
export let createVoidPointer: (address: number) => AnyPointer;

const voidView: PointerView = { kind: "pointer to", target: null };

/** Whether spread and `Object.keys` can see a struct's fields. Defining them on each object makes `new` slower. */
let hasOwnFields = true;

/** Copying a pointer that is no struct would give `{}`. This property makes it fail instead. */
const notCopyable: PropertyDescriptorMap = {
  "(pointer)": {
    enumerable: true,
    get(this: AnyPointer): never {
      throw hasNoFields(this);
    },
  },
};

/** For the grader, which rewrites those operations in the program instead: see `asPlainObject`. */
export function omitOwnFields(): void {
  hasOwnFields = false;
}

/** A pointer of any type, like `void*`. Use `cast` to reach what it points to. */
export class AnyPointer {
  readonly #address: number;
  readonly #view: StructLayout | PointerView;

  protected constructor(address: number, view: object) {
    this.#address = address;
    this.#view = view as StructLayout | PointerView;
    if (hasOwnFields) Object.defineProperties(this, this.#view.kind === "struct" ? this.#view.accessors : notCopyable);
  }

  static {
    isHandle = (value): value is AnyPointer => typeof value === "object" && value !== null && #address in value;
    handleAddress = (handle) => handle.#address;
    handleTarget = (handle) => (handle.#view.kind === "struct" ? handle.#view : handle.#view.target);
    isStructHandle = (handle) => handle.#view.kind === "struct";
    instanceAddress = (value, layout) => {
      if (typeof value !== "object" || value === null || !(#view in value)) return undefined;
      const view = value.#view;
      return view === layout || (view.kind === "struct" && isDerivedFrom(view, layout)) ? value.#address : undefined;
    };
    accessorsOf = ({ offset, layout: { load, store } }, subject) => ({
      enumerable: true,
      get(this: AnyPointer): unknown {
        return load(this.#address + offset, subject);
      },
      set(this: AnyPointer, value: unknown): void {
        store(this.#address + offset, value, subject);
      },
    });
    createVoidPointer = (address) => Object.preventExtensions(new AnyPointer(address, voidView));
  }
}

/** `T&`: a variable or field that a function may change. */
export interface Ref<T> extends AnyPointer {
  value: T;
}

/** The address that a pointer holds, 0 for null. */
export function addressOf(pointer: AnyPointer | null): number {
  if (isHandle(pointer)) return handleAddress(pointer);
  if (pointer === null) return 0;
  throw new TypeError(`Expected a pointer or null, but got ${describeValue(pointer)}.`);
}

export function hasNoFields(pointer: AnyPointer): TypeError {
  const advice = handleTarget(pointer) ? "Read what it points to, with p.value or p[i]" : "Use cast to give it a type";
  return new TypeError(`There are no fields in ${describeValue(pointer)}. ${advice}.`);
}

export function describeValue(value: unknown): string {
  if (isHandle(value)) return `a pointer to ${handleTarget(value)?.name ?? "void"}`;
  if (value === undefined || value === null || typeof value === "number") return String(value);
  return typeof value === "object" ? "a plain object, which is not on the heap" : `a ${typeof value}`;
}
