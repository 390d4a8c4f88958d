// Addresses for what lives in the program itself: functions, and the tables of virtual methods.

const FIRST = 0x108000;
const SPACING = 16;

let things: object[] = [];
let addresses = new Map<object, number>();

export function resetStatics(): void {
  if (things.length === 0) return;
  things = [];
  addresses = new Map();
}

export function addressOfStatic(thing: object): number {
  if (!addresses.has(thing)) addresses.set(thing, FIRST + SPACING * (things.push(thing) - 1));
  return addresses.get(thing) as number;
}

export function staticAt(address: number): object | undefined {
  return things[(address - FIRST) / SPACING];
}
