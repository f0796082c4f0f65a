// A compositor that runs one application, types its own standard input into it, and keeps a picture of its window:
//   node compositor.js window.ppm foot
import { spawn } from 'node:child_process';
import { closeSync, renameSync, writeFileSync } from 'node:fs';
import { addOutputs, addSeat, addSurfaces, addXdgShell, Display } from 'waypane/server';

const [picture, command, ...args] = process.argv.slice(2);
const size = { width: 640, height: 400 };

const display = new Display();
const seat = addSeat(display);
addSurfaces(display);
const monitor = { name: 'Example-1', make: 'Example', model: 'Screen', physicalWidth: 0, physicalHeight: 0 };
addOutputs(display).set([
  { ...monitor, x: 0, y: 0, ...size, mode: { ...size, refresh: 60 }, scale: 1, transform: 'normal' },
]);

addXdgShell(display).on('toplevel', (toplevel) => {
  const { surface } = toplevel;
  toplevel.configure({ size, states: ['fullscreen', 'activated'] });
  toplevel.own(
    surface.on('commit', (damage) => {
      for (const done of surface.takeFrameCallbacks()) setTimeout(() => done(performance.now()), 16);
      if (!damage.length) return;
      seat.keyboard.setFocus(surface);
      save(surface.bitmap);
    }),
  );
});

function save(bitmap) {
  // The pixels are B, G, R, A, and the file wants R, G, B.
  const rgb = bitmap
    .read()
    .swap32()
    .filter((_, index) => index % 4);
  writeFileSync(`${picture}~`, Buffer.concat([Buffer.from(`P6 ${bitmap.width} ${bitmap.height} 255\n`), rgb]));
  renameSync(`${picture}~`, picture);
}

const { fd } = display.createClientPair();
const env = { ...process.env, WAYLAND_SOCKET: '3' };
spawn(command, args, { env, stdio: ['ignore', 'inherit', 'inherit', fd] }).on('exit', (code) =>
  process.exit(code ?? 1),
);
closeSync(fd);
process.stdin.setEncoding('utf8').on('data', (text) => seat.keyboard.type(text));
