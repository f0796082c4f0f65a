import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { expect } from 'vitest';
import { readFrom } from '../../input/clipboard/pipes.ts';
import { offering, pasted } from '../../input/clipboard/testing/sources.ts';
import { python, test as base } from '../testing/x11.ts';

const test = base.extend({
  tools: async ({ programs, compositor, clipboard }, use) => {
    const env = { WAYLAND_DISPLAY: compositor.trustedSocket };
    const copy = async (command, input, { selection } = clipboard) => {
      const changed = new Promise((resolve) => selection.on('change', resolve));
      const child = programs.start(command, { input, env });
      await changed;
      return child;
    };
    await use({
      xCopy: (input, ...options) => copy(['xclip', '-quiet', '-selection', 'clipboard', ...options], input),
      wlCopy: (input, ...options) => copy(['wl-copy', '--foreground', ...options], input),
      xPaste: async (...options) =>
        (await programs.attempt(['xclip', '-o', '-selection', 'clipboard', ...options])).stdout,
      wlPaste: async (...options) => (await programs.attempt(['wl-paste', '--no-newline', ...options], { env })).stdout,
    });
  },
});

const textOf = (bytes) => Buffer.from('é日🎉\n'.repeat(bytes / 10));

test('text and pictures of any size pass both ways, whole', async ({ tools }) => {
  for (const text of [textOf(510), Buffer.alloc(128 << 10, 'x'), textOf(2_000_000)]) {
    await tools.wlCopy(text);
    expect(text.equals(await tools.xPaste())).toBe(true);
    await tools.xCopy(text);
    expect(text.equals(await tools.wlPaste())).toBe(true);
  }

  const picture = randomBytes(3 << 20);
  await tools.wlCopy(picture, '--type', 'image/png');
  expect(picture.equals(await tools.xPaste('-t', 'image/png'))).toBe(true);
  await tools.xCopy(picture, '-t', 'image/png');
  expect(picture.equals(await tools.wlPaste('--type', 'image/png'))).toBe(true);
});

test('the first X11 client finds what was copied before, in the encoding that it asks for', async ({
  tools,
  clipboard,
}) => {
  clipboard.selection.set(offering({ 'text/plain;charset=utf-8': 'café 日本' }));

  expect(String(await tools.xPaste())).toBe('café 日本');
  expect((await tools.xPaste('-t', 'STRING')).toString('latin1')).toBe('café ??');
  expect(String(await tools.xPaste('-t', 'TARGETS')).split('\n')).toEqual(
    expect.arrayContaining(['TIMESTAMP', 'UTF8_STRING', 'TEXT']),
  );

  await tools.xCopy(Buffer.from('olé', 'latin1'), '-t', 'STRING');
  expect(await pasted(clipboard.selection)).toBe('olé');
  clipboard.clear();
  await expect.poll(async () => String(await tools.xPaste())).toBe('');
});

test('the primary selection passes both ways', async ({ programs, clipboard }) => {
  programs.start(['xclip', '-quiet'], { input: 'from X11' });
  await expect.poll(() => pasted(clipboard.primary)).toBe('from X11');

  clipboard.primary.set(offering({ 'text/plain': 'from Wayland' }));
  expect(await programs.run('xclip', '-o')).toBe('from Wayland');
  expect(clipboard.selection.source).toBeNull();
});

test('a copy outlives its X11 client', async ({ tools, clipboard }) => {
  const owner = await tools.xCopy('still here');
  await clipboard.saved();
  owner.kill();
  await once(owner, 'exit');

  await expect.poll(async () => String(await tools.xPaste())).toBe('still here');
  expect(String(await tools.wlPaste())).toBe('still here');
});

test('GTK hands its copy over as it exits', async ({ programs, clipboard }) => {
  const script = `
import gi; gi.require_versions({'Gdk': '3.0', 'Gtk': '3.0'})
from gi.repository import Gdk, Gtk
clipboard = Gtk.Clipboard.get(Gdk.SELECTION_CLIPBOARD)
clipboard.set_text('gone at once', -1)
clipboard.store()`;
  await programs.attempt([python, '-c', script], { env: { NO_AT_BRIDGE: '1' } });

  await expect.poll(() => pasted(clipboard.selection)).toBe('gone at once');
});

test('an owner that never answers holds nothing up', async ({ tools, puppet, open, clipboard }) => {
  const frozen = await tools.xCopy('never read', '-t', 'application/x-slow');
  frozen.kill('SIGSTOP');
  const stuck = readFrom(clipboard.selection.source, 'application/x-slow');
  void buffer(stuck).catch(() => {});
  await puppet`window(create({}, mapped=False)).set_selection_owner(atom('CLIPBOARD'), X.CurrentTime)`;

  await open();
  await tools.wlCopy('life goes on');

  expect(String(await tools.xPaste())).toBe('life goes on');
  stuck.destroy();
});

test('requests that differ only in their property are answered in order', async ({ puppet, clipboard }) => {
  clipboard.selection.set(offering({ 'text/plain': 'text' }));
  const requestor = await puppet`create({'SLOW': ['UTF8_STRING', 'ANSWER']}, mapped=False)`;

  await puppet`asked = [[atom('CLIPBOARD'), atom('MULTIPLE'), atom(it), 0] for it in ('SLOW', 'REFUSED')]; 0`;
  await puppet`[window(${requestor}).convert_selection(*it) for it in asked]`;

  await expect.poll(() => puppet`[bool(it.property) for it in events('SelectionNotify')]`).toEqual([true, false]);
});
