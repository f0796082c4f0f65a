// Readers of command-line values. Commander puts the flag and the value in front of each complaint.
import { InvalidArgumentError } from 'commander';
import type { Point, Size } from '../../protocols/common/geometry.ts';

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Give ${expected}.`);
}

export const wholeNumber =
  (low: number, high: number) =>
  (text: string): number =>
    /^-?\d+$/.test(text) && Number(text) >= low && Number(text) <= high
      ? Number(text)
      : refuse(`a whole number from ${low} to ${high}`);

export const decimal = (text: string): number =>
  /^\d*\.?\d+$/.test(text) ? Number(text) : refuse('a number, such as 1.5');

export const id = (text: string): number => (/^\d{1,9}$/.test(text) ? Number(text) : refuse('an id from the list'));

export function size(text: string): Size {
  const [, width, height] = /^(\d{1,6})[x×](\d{1,6})$/i.exec(text) ?? refuse('a width and a height, such as 1920x1080');
  return { width: Number(width), height: Number(height) };
}

/** As the table of outputs prints it, or without the refresh rate. */
export function mode(text: string): Size & { refresh?: number } {
  const [, pixels = '', hertz] = /^(.*?)(?:@(\d*\.?\d+)(?:Hz)?)?$/is.exec(text) ?? [];
  return { ...size(pixels), ...(hertz !== undefined && { refresh: Number(hertz) }) };
}

export function point(text: string): Point {
  const [, x, y] = /^(-?\d{1,6}),(-?\d{1,6})$/.exec(text) ?? refuse('a position, such as 100,50');
  return { x: Number(x), y: Number(y) };
}

const units: Record<string, number> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };

/** In seconds. */
export function duration(text: string): number {
  const [, count, unit = ''] = /^(\d*\.?\d+)([smhd]?)$/.exec(text) ?? refuse('a time, such as 30s, 15m, 8h or 7d');
  return Number(count) * (units[unit] ?? 1);
}

/** With a slash at both ends, however it was written. */
export function basePath(text: string): string {
  const parts = text.split('/').filter(Boolean);
  if (!parts.every((part) => /^[\w.~@+-]+$/.test(part) && !/^\.\.?$/.test(part))) {
    refuse('a path of letters, digits and dashes, such as /desk/');
  }
  return `/${parts.map((part) => `${part}/`).join('')}`;
}

/** An empty one would mean every interface. */
export function host(text: string): string {
  if (/^([^:]*|\[.*\]):\d+$|\//.test(text)) refuse('the address alone, such as 0.0.0.0; the port goes in --port');
  return text.replace(/^\[(.*)\]$/, '$1') || refuse('an address, such as 0.0.0.0');
}
