// Addresses for what lives in the program itself: functions, and the tables of virtual methods.

const FIRST = 0x108000;
const SPACING = 16;

let statics: object[] = [];
let addresses = new Map<object, number>();

export function resetStatics(): void {
  if (statics.length === 0) return;
  statics = [];
  addresses = new Map();
}

export function addressOfStatic(value: object): number {
  if (!addresses.has(value)) addresses.set(value, FIRST + SPACING * (statics.push(value) - 1));
  return addresses.get(value) as number;
}

export function staticAt(address: number): object | undefined {
  return statics[(address - FIRST) / SPACING];
}
