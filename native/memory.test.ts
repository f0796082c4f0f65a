import { closeSync, ftruncateSync, writeSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { createMemoryFile, createSealedFile, Mapping, viewMemoryFile } from './memory.ts';
import { createPipe } from './socket.ts';

const page = 4096;

function closedLater(fd) {
  onTestFinished(() => closeSync(fd));
  return fd;
}

test('a mapping shares its bytes with the file, also after growing', () => {
  const fd = closedLater(createMemoryFile('test', 2 * page));
  const view = viewMemoryFile(fd);
  const mapping = new Mapping(fd, page);

  mapping.write(3, Buffer.from('ours'));
  view.write('theirs', page);
  mapping.resize(2 * page);

  expect(view.toString('latin1', 3, 7)).toBe('ours');
  expect(mapping.read(page, 6).toString()).toBe('theirs');
  expect(mapping.faulted).toBe(false);
});

test.for(['read', 'write'])('a %s of a truncated file finds zeros and is noted, instead of a crash', (access) => {
  const fd = closedLater(createMemoryFile('test', 4 * page));
  const mapping = new Mapping(fd, 4 * page);
  mapping.write(0, Buffer.alloc(4 * page, 7));

  ftruncateSync(fd, 0);
  if (access === 'write') mapping.write(0, Buffer.alloc(page));

  expect(mapping.read(2 * page, 4)).toEqual(Buffer.alloc(4));
  expect(mapping.faulted).toBe(true);
});

test('no range reaches outside a mapping, or into a closed one', () => {
  const mapping = new Mapping(closedLater(createMemoryFile('test', page)), 100);

  for (const [offset, length] of [
    [97, 4],
    [101, 0],
    [-1, 1],
    [0, -1],
    [2 ** 53, 1],
    [1, 2 ** 53],
  ]) {
    expect(() => mapping.read(offset, length)).toThrow(RangeError);
  }
  expect(() => mapping.write(97, Buffer.alloc(4))).toThrow(RangeError);
  mapping.close();
  expect(() => mapping.read(0, 1)).toThrow(RangeError);
  expect(() => mapping.resize(page)).toThrow('closed');
});

test('a sealed file can be mapped, and not changed', () => {
  const fd = closedLater(createSealedFile('test', 'keymap'));
  const mapping = new Mapping(fd, 6);

  expect(mapping.read(0, 6).toString()).toBe('keymap');
  expect(mapping.writable).toBe(false);
  expect(() => mapping.write(0, Buffer.alloc(1))).toThrow('read-only');
  expect(() => writeSync(fd, 'x')).toThrow('EPERM');
  expect(() => ftruncateSync(fd, 0)).toThrow('EPERM');
});

test('what cannot be mapped gives a system error', () => {
  const [read] = createPipe().map(closedLater);

  expect(() => new Mapping(read, page)).toThrow(expect.objectContaining({ syscall: 'mmap', code: 'ENODEV' }));
});
