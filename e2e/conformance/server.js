// The real compositor, with a control socket for integration.c. Every test gets a new desktop in this one process.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Scope } from '../../dist/protocols/common/scope.js';
import { WlSurface } from '../../dist/protocols/wayland/index.js';
import { createLog } from '../../dist/server/base/log.js';
import { Desktop } from '../../dist/server/desktop/desktop.js';
import { Clipboard } from '../../dist/server/input/clipboard/clipboard.js';
import { startIdle } from '../../dist/server/input/idle-stages.js';
import { startInput } from '../../dist/server/input/index.js';
import { Pictures } from '../../dist/server/stream/picture.js';
import { startCompositor } from '../../dist/server/wayland/compositor.js';
import { suggest } from '../../dist/server/wayland/shell/hints.js';
import { surfaceOf } from '../../dist/server/wayland/surface/surface.js';

/** One test's desktop. Its methods are the commands of the control socket. */
class Session {
  #scope = new Scope();
  #desktop;
  #input;
  #clients = new Map();
  #newcomers = [];
  #devices = new Map();

  constructor(runtime, log) {
    const scope = this.#scope;
    // The suite expects one output with nothing on it, and room for windows down to 1000,1000.
    const desktop = (this.#desktop = new Desktop({ size: { width: 1920, height: 1080 }, panel: false }));
    const input = (this.#input = startInput({ desktop, log, scope }));
    const idle = startIdle({ desktop, input, scope });
    const pictures = new Pictures();
    // The suite spends most of its time waiting for frame callbacks.
    pictures.on('create', (_id, { clock }) => (clock.refreshRate = 240));
    const services = { desktop, input, idle, pictures, clipboard: new Clipboard() };
    this.compositor = startCompositor({ ...services, paths: { runtime }, log, scope });
    this.compositor.display.on('client', (client) => this.#newcomers.push(client));
  }

  globals() {
    return this.compositor.display.globals.map((global) => `${global.interface.name} ${global.version}`).join(' ');
  }

  async connected(fd) {
    if (!this.#newcomers.length) await new Promise((resolve) => this.compositor.display.on('client', resolve));
    this.#clients.set(fd, this.#newcomers.shift());
  }

  place(fd, surfaceId, x, y) {
    const view = this.compositor.views.of(surfaceOf(this.#clients.get(fd).resource(WlSurface, surfaceId)));
    if (!view) return;
    // The desktop would bring a movable window back to where a user can grab it.
    if (y < 0) suggest(view.surface, { traits: { forbids: ['move'] } });
    this.#desktop.run({ type: 'place-window', id: view.id, x, y });
  }

  plug(device) {
    this.#devices.set(device, this.#input.createDevice());
  }

  /** A test's devices may outlive its server. */
  unplug(device) {
    // Closing would cancel a touch, and the suite aborts on wl_touch.cancel.
    this.#devices.get(device)?.touchUp(0);
    this.#devices.get(device)?.close();
  }

  moveTo(device, x, y) {
    this.#devices.get(device).moveTo({ x, y });
  }

  moveBy(device, x, y) {
    this.#devices.get(device).moveBy({ x, y });
  }

  button(device, button, pressed) {
    this.#devices.get(device).button(button, Boolean(pressed));
  }

  touchDown(device, x, y) {
    // The suite puts a finger down again without lifting it first.
    this.touchUp(device);
    this.#devices.get(device).touchDown(0, { x, y });
  }

  touchMove(device, x, y) {
    this.#devices.get(device).touchMove(0, { x, y });
  }

  touchUp(device) {
    this.#devices.get(device).touchUp(0);
  }

  close() {
    this.#scope.close();
  }
}

/** Serves from the folder `runtime`. `bugs` collects what the server logs as its own fault. */
export async function startServer(runtime) {
  const bugs = [];
  const log = Object.assign(createLog('silent'), { error: ({ err }) => bugs.push(err) });
  let session = new Session(runtime, log);

  const control = createServer(async (socket) => {
    for await (const line of createInterface({ input: socket })) {
      const [command, ...words] = line.split(' ');
      if (command === 'reset') {
        session.close();
        session = new Session(runtime, log);
      }
      const answer = command === 'reset' ? '' : await session[command](...words.map(Number));
      socket.write(`${answer ?? ''}\n`);
    }
  });
  const controlSocket = join(runtime, 'control');
  await once(control.listen(controlSocket), 'listening');

  const close = () => {
    control.close();
    session.close();
  };
  return { controlSocket, waylandSocket: session.compositor.trustedSocket, bugs, close };
}
