// Where a struct's fields go, by the rules of C on x86-64. Positions are counted in bits, for the sake of bit-fields.
import type { Layout, Member, StructLayout } from "./layout.js";

export interface FieldsOptions<Method = string> {
  /** The virtual methods, `destructor` among them if it is one. */
  virtual?: Method[];
  /** All the fields share the same bytes. */
  union?: boolean;
  /** No padding, as with `__attribute__((packed))`. */
  packed?: boolean;
}

/** A bit-field's layout depends on how many bits into its first byte it starts. */
export interface BitField {
  kind: "bits";
  type: Layout;
  width: number;
  layoutAt(shift: number): Layout;
}

type Offsets = Pick<StructLayout, "size" | "align" | "dataSize" | "vptr"> & { own: Member[] };

export function placeFields(
  base: StructLayout | null,
  fields: [name: string, type: Layout | BitField][],
  { virtual = [], union, packed }: FieldsOptions,
): Offsets {
  let end = 8 * (base?.dataSize ?? 0);
  let align = base?.align ?? 1;
  const place = (width: number, boundary: number, typeAlign: number): number => {
    const start = union ? 0 : roundUp(end, boundary);
    end = Math.max(end, start + width);
    if (!packed) align = Math.max(align, typeAlign);
    return start;
  };
  const placeBits = (name: string, { type, width, layoutAt }: BitField): Member[] => {
    const unit = 8 * type.size;
    if (width === 0) {
      place(0, unit, 1);
      return [];
    }
    const straddles = !packed && (end % unit) + width > unit;
    const start = place(width, straddles ? unit : 1, type.align);
    return [{ name, offset: Math.floor(start / 8), layout: layoutAt(start % 8), isBitField: true }];
  };
  const vptr = base?.vptr ?? (virtual.length > 0 ? place(64, 64, 8) / 8 : null);
  const own = fields.flatMap(([name, type]): Member[] => {
    if (type.kind === "bits") return placeBits(name, type);
    return [{ name, offset: place(8 * type.size, packed ? 8 : 8 * type.align, type.align) / 8, layout: type }];
  });
  const dataSize = Math.ceil(end / 8);
  return { own, vptr, dataSize, align, size: Math.max(1, roundUp(dataSize, align)) };
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
