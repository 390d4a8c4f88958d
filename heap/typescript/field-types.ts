// What the type checker accepts for a struct's fields. It errs towards silence, since the heap checks every store anyway.
import type { AnyPointer, Ref } from "./handles.js";
import type { Type } from "./layout.js";

export declare const isStruct: unique symbol;

/** Sets a struct, and its class, apart from anything else of the same shape. */
export interface StructMark {
  readonly [isStruct]: true;
}

/** A class that extends `Struct`. The second form is for one whose constructor is not public. */
export type StructClass<T> =
  | (abstract new (
      ...args: never
    ) => T & AnyPointer & StructMark)
  | ({ prototype: T & AnyPointer & StructMark } & StructMark);

/** Anything that names a type: `int`, `ptr(Node)`, or a struct's class. */
export type TypeOf<T> = Type<T> | StructClass<T>;

/** The second argument of `fields`. Other names are allowed because `keyof` does not list private fields. */
export type FieldTypes<T> = {
  [K in keyof T as Exclude<K, keyof typeof Object.prototype>]?: TypeOf<T[K]> | Type<Widened<T[K]>>;
} & Record<string, TypeOf<unknown>>;

/** A field may be declared more narrowly than it is stored: as `0 | 1`, or as a pointer that is never null. */
type Widened<V> = V extends number
  ? number
  : V extends bigint
    ? bigint
    : V extends boolean
      ? boolean
      : V extends StructMark
        ? V | null
        : V extends Ref<infer Element>
          ? Ref<Widened<Element>> | null
          : V extends AnyPointer | ((...args: never) => unknown)
            ? V | null
            : V;

/** `T[K]`, also for a private member. It is `unknown` if there is none of that name. */
export type MemberType<T, K extends string> = (T & Record<string, unknown>)[K];

/** K, unless T has no member of that name. */
export type MemberName<T, K extends string> =
  (keyof T & string) | (K extends unknown ? (unknown extends MemberType<T, K> ? never : K) : never);
