import { expect, test } from '../support/fixtures.ts';
import { socketViewer } from '../support/socket-viewer.js';
import { usageOf } from '../support/usage.ts';

const openWindows = (count) => `
import gi; gi.require_version('Gtk', '3.0')
from gi.repository import Gtk
for n in range(${count}):
    window = Gtk.Window(title=f'Number {n + 1}', decorated=False, default_width=480, default_height=320)
    window.add(Gtk.Label(label=f'This is window {n}. ' * 40, wrap=True))
    window.show_all()
    window.get_display().sync()
    while Gtk.events_pending(): Gtk.main_iteration()
Gtk.main()`;

/** What it costs the server to open windows and show all of them to every viewer. */
async function costOf(serve, { windows, viewers, outputs }) {
  const desktop = await serve();
  const before = usageOf(desktop.server.pid);
  await desktop.api(
    'PUT',
    'outputs',
    outputs.map((size, n) => ({ name: `Virtual-${n + 1}`, x: n * size.width, ...size })),
  );
  const program = desktop.start(['/usr/bin/python3', '-c', openWindows(windows)]);
  await desktop.api('GET', `windows/wait?title=Number%20${windows}&timeout=300`);
  const guests = await Promise.all(Array.from({ length: viewers }, () => socketViewer(desktop)));

  let packets;
  const isQuiet = () =>
    packets === (packets = guests.reduce((sum, it) => sum + it.packets, 0)) && guests.every((it) => it.packets);
  await expect.poll(isQuiet, { intervals: [2000], timeout: 300_000 }).toBe(true);
  const after = usageOf(desktop.server.pid);
  for (const { socket } of guests) socket.close();
  await program.stop();
  return {
    windows,
    viewers,
    cpuMs: after.cpuMs - before.cpuMs,
    megabytes: Math.round(after.ownMegabytes - before.ownMegabytes),
  };
}

test('at ten times the size, time and memory grow no faster than the work', async ({ serve }) => {
  test.setTimeout(900_000);
  const usual = await costOf(serve, { windows: 20, viewers: 2, outputs: [{ width: 1920, height: 1080 }] });
  const large = await costOf(serve, {
    windows: 200,
    viewers: 20,
    outputs: Array(4).fill({ width: 3840, height: 2160 }),
  });
  console.table([usual, large]);

  // Every viewer gets every window, so there are a hundred times as many pictures to send, and ten times as many to keep.
  expect(large.cpuMs).toBeLessThan(usual.cpuMs * 100);
  expect(large.megabytes).toBeLessThan(usual.megabytes * 10 * 1.5);
});
