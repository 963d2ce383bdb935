import { byId } from './tree.ts';

let serials = 0;

export function nextSerial(): number {
  return serials++;
}

/** Keeps new rows from reusing a serial number that a rendered row has in its ids. */
export function reserveSerial(serial: number): void {
  serials = Math.max(serials, serial + 1);
}

export function freeId(near: Node, wanted: string): string {
  let id = wanted;
  for (let attempt = 2; byId(near, id); attempt++) id = `${wanted}_${attempt}`;
  return id;
}
