import {
  WlCompositor,
  WlSubcompositor,
  WlSurface,
  XdgPositioner,
  XdgToplevel,
  XdgWmBase,
  uintsOf,
} from '../../../protocols/wayland/index.ts';
import { surfaceOf } from '../surface/surface.ts';

const stateNames = Object.fromEntries(Object.entries(XdgToplevel.State).map(([name, code]) => [code, name]));

/** A client's wl_surface, with what the server knows of it. */
export class TestSurface {
  constructor(client) {
    this.client = client;
    this.surface = client.bind(WlCompositor).createSurface();
  }

  /** The server's side. Like all below that reads the server, it needs a round trip first. */
  get peer() {
    return surfaceOf(this.client.peer.resource(WlSurface, this.surface.id));
  }

  get view() {
    return this.client.compositor.views.of(this.peer);
  }

  get id() {
    return this.view?.id;
  }

  /** Its window in the model. */
  get model() {
    return this.client.desktop.window(this.id);
  }

  /** The streamed colour at a pixel of its view, as `0xAARRGGBB`. */
  pixel(x, y) {
    return this.view.picture.bitmap.read({ x, y, width: 1, height: 1 }).readUInt32LE();
  }

  /** Commits a new buffer of one colour. */
  async draw(width, height, colour?) {
    this.surface.attach(this.client.createBuffer(width, height, colour).buffer, 0, 0);
    this.surface.damageBuffer(0, 0, width, height);
    await this.commit();
  }

  async commit() {
    this.surface.commit();
    await this.client.roundTrip();
  }

  async unmap() {
    this.surface.attach(null, 0, 0);
    await this.commit();
  }

  /** A subsurface with no buffer yet. Its wl_subsurface is `link`. */
  addSubsurface(x = 0, y = 0) {
    const child = new TestSurface(this.client);
    child.link = this.client.bind(WlSubcompositor).getSubsurface(child.surface, this.surface);
    child.link.setPosition(x, y);
    return child;
  }
}

/** It acknowledges each configure as it comes, and draws only when told to. */
class TestXdgSurface extends TestSurface {
  constructor(client) {
    super(client);
    this.xdgSurface = client.bind(XdgWmBase).getXdgSurface(this.surface);
    this.xdgSurface.on('configure', (serial) => this.xdgSurface.destroyed || this.xdgSurface.ackConfigure(serial));
  }

  async close() {
    for (const proxy of [this.toplevel ?? this.popup, this.xdgSurface, this.surface]) proxy.destroy();
    await this.client.roundTrip();
  }
}

export class TestWindow extends TestXdgSurface {
  constructor(client) {
    super(client);
    this.toplevel = this.xdgSurface.getToplevel();
  }

  /** The last configure, with its states by name. */
  get configured() {
    const [width, height, states] = this.client.last(this.toplevel, 'configure');
    return { width, height, states: [...uintsOf(states)].map((code) => stateNames[code]) };
  }
}

export class TestPopup extends TestXdgSurface {
  constructor(client, parent, rules) {
    super(client);
    this.popup = this.xdgSurface.getPopup(parent?.xdgSurface ?? null, createPositioner(client, rules));
  }

  /** The rectangle of the last configure. */
  get configured() {
    const [x, y, width, height] = this.client.last(this.popup, 'configure');
    return { x, y, width, height };
  }

  get model() {
    return this.client.desktop.state.popups.find(({ id }) => id === this.id);
  }

  get dismissed() {
    return this.client.all(this.popup, 'popupDone').length > 0;
  }
}

/** Hangs a popup down and to the right from a point. */
export function createPositioner(client, { x = 0, y = 0, width = 60, height = 40, adjust = 0, reactive = false } = {}) {
  const positioner = client.bind(XdgWmBase).createPositioner();
  positioner.setSize(width, height);
  positioner.setAnchorRect(x, y, 0, 0);
  positioner.setGravity(XdgPositioner.Gravity.bottomRight);
  positioner.setConstraintAdjustment(adjust);
  if (reactive) positioner.setReactive();
  return positioner;
}
