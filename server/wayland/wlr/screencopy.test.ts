import { closeSync, ftruncateSync } from 'node:fs';
import { expect } from 'vitest';
import { createMemoryFile, createSealedFile } from '../../../native/memory.ts';
import { WlOutput, WlShm, ZwlrScreencopyFrameV1, ZwlrScreencopyManagerV1 } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const [red, green, black] = [0xffff0000, 0xff00ff00, 0xff000000];

function frameOf(client, ...region) {
  const [manager, output] = [client.bind(ZwlrScreencopyManagerV1), client.bind(WlOutput)];
  return region.length ? manager.captureOutputRegion(0, output, ...region) : manager.captureOutput(0, output);
}

async function bufferFor(client, frame) {
  const [format, width, height] = await frame.next('buffer');
  return client.createBuffer(width, height, 0, format);
}

test('a region is clipped to the output, and copied at its scale', async ({ client, trusted, desktop }) => {
  desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1', scale: 2 }] });
  await client.openWindow({ colour: red, at: { x: 10, y: 0 } });
  const frame = frameOf(trusted, -5, 0, 25, 10);
  const { buffer, pixels, width, height } = await bufferFor(trusted, frame);

  frame.copy(buffer);
  await frame.next('ready');

  expect([width, height]).toEqual([40, 20]);
  expect([pixels[19], pixels[20], pixels.at(-1)]).toEqual([black, red, red]);
});

test('a copy with damage waits until something has changed', async ({ client, trusted }) => {
  const window = await client.openWindow({ colour: red, at: { x: 0, y: 0 } });
  const first = frameOf(trusted);
  const { buffer, pixels } = await bufferFor(trusted, first);
  first.copyWithDamage(buffer);
  await first.next('ready');

  const second = frameOf(trusted);
  second.copyWithDamage(buffer);
  // A later plain copy overtakes it.
  const plain = frameOf(trusted);
  plain.copy(buffer);
  await plain.next('ready');
  expect(trusted.all(second, 'ready')).toEqual([]);

  await Promise.all([window.draw(200, 100, green), second.next('ready')]);
  expect(pixels[0]).toBe(green);
  expect(trusted.all(second, 'damage')).toEqual([[0, 0, 1280, 720]]);
});

test('a locked desktop shows none of its windows', async ({ client, trusted, desktop }) => {
  await client.openWindow({ colour: red });
  desktop.run({ type: 'set-locked', locked: true });
  const frame = frameOf(trusted);
  const { buffer, pixels } = await bufferFor(trusted, frame);

  frame.copy(buffer);
  await frame.next('ready');

  expect(pixels.every((pixel) => pixel === black)).toBe(true);
});

test.for([
  [
    'the output is resized',
    ({ desktop }) => desktop.run({ type: 'set-outputs', outputs: [{ name: 'Virtual-1', width: 900 }] }),
  ],
  ['the output goes', ({ desktop }) => desktop.run({ type: 'set-outputs', outputs: [{ name: 'Other' }] })],
  ['the output is turned off', ({ desktop }) => desktop.run({ type: 'set-power', mode: 'off' })],
  ['the buffer is destroyed', ({ buffer }) => buffer.destroy()],
])('a copy fails if %s meanwhile', async ([, interfere], { trusted, desktop }) => {
  const frame = frameOf(trusted);
  const { buffer } = await bufferFor(trusted, frame);

  frame.copy(buffer);
  interfere({ desktop, buffer });

  await frame.next('failed');
  expect(trusted.all(frame, 'ready')).toEqual([]);
});

test.for(['read-only', 'truncated'])('a copy into %s memory fails, and harms nobody', async (kind, { trusted }) => {
  const size = 64 * 64 * 4;
  const fd = kind === 'truncated' ? createMemoryFile('test', size) : createSealedFile('test', Buffer.alloc(size));
  const buffer = trusted.bind(WlShm).createPool(fd, size).createBuffer(0, 64, 64, 256, WlShm.Format.xrgb8888);
  if (kind === 'truncated') ftruncateSync(fd, 0);
  closeSync(fd);
  const frame = frameOf(trusted, 0, 0, 64, 64);

  frame.copy(buffer);

  await frame.next('failed');
  expect(trusted.peer.destroyed).toBe(false);
});

test.for([
  ['invalidBuffer', [9]],
  ['alreadyUsed', [8, 8]],
])('%s is an error', async ([code, sizes], { trusted }) => {
  const frame = frameOf(trusted, 0, 0, 8, 8);

  for (const size of sizes) frame.copy(trusted.createBuffer(size, size).buffer);

  await trusted.expectError(ZwlrScreencopyFrameV1, code);
});
