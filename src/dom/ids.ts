import { byId } from './tree.ts';

let serials = 0;

export function nextSerial(): number {
  return serials++;
}

/** Keeps new rows from taking the number in a rendered row's ids. */
export function reserveSerial(serial: number): void {
  serials = Math.max(serials, serial + 1);
}

export function freeId(near: Node, wanted: string): string {
  let id = wanted;
  for (let attempt = 2; byId(near, id); attempt++) id = `${wanted}_${attempt}`;
  return id;
}
