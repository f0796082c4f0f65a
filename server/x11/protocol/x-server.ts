import type { Socket } from 'node:net';
import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Point, Rect } from '../../../protocols/common/geometry.ts';
import { type Cleanup, Scope } from '../../../protocols/common/scope.ts';
import { type AtomName, atomNames } from './atoms.ts';
import { Connection, type Request, type Setup, decodeWords, encodeWords, pair } from './connection.ts';
import {
  type Changes,
  EventCode,
  EventMask,
  type EventOf,
  type XEvent,
  changeFields,
  decodeEvent,
  rectAt,
} from './events.ts';

/** No window, no atom, and as a time, "now". */
export const none = 0;

export interface Property {
  readonly type: number;
  /** Bits to an item: 8, 16 or 32. */
  readonly format: number;
  readonly bytes: Buffer;
  /** More than was asked for is there. */
  readonly truncated: boolean;
}

export interface WindowInfo extends Rect {
  readonly border: number;
  /** Zero for a window that only takes input. */
  readonly depth: number;
  readonly visual: number;
  readonly viewable: boolean;
  readonly overrideRedirect: boolean;
}

interface Extension {
  readonly opcode: number;
  readonly firstEvent: number;
}

type Extensions = Record<'xfixes' | 'composite' | 'xtest' | 'shape', Extension>;

const Attribute = {
  backgroundPixel: 1 << 1,
  borderPixel: 1 << 3,
  overrideRedirect: 1 << 9,
  eventMask: 1 << 11,
  colormap: 1 << 13,
  cursor: 1 << 14,
};
const WindowClass = { inputOutput: 1, inputOnly: 2 };
const offScreen = { x: -1, y: -1, width: 1, height: 1 };

const withName = (opcode: number, name: string): Request => {
  const data = Buffer.from(name, 'latin1');
  return { opcode, words: [data.length], data };
};

/** The X server as its window manager sees it: the few requests that one needs, in the protocol's own words. */
export class XServer extends Emitter<{ event: [XEvent]; error: [unknown] }> {
  readonly root: number;
  readonly atoms: Readonly<Record<AtomName, number>>;
  /** Closes when the connection does. */
  readonly scope = new Scope();
  readonly #connection: Connection;
  readonly #setup: Setup;
  readonly #names: ReadonlyMap<number, AtomName>;
  readonly #extensions: Extensions;
  readonly #ids = new Set<number>();
  readonly #colormaps = new Map<number, number>();
  readonly #clock: number;
  #lastId = 0;

  static async connect(socket: Socket): Promise<XServer> {
    const connection = new Connection(socket);
    const setup = await connection.ready;
    const extension = async (name: string, version?: number[]): Promise<Extension> => {
      const reply = await connection.ask(withName(98, name));
      if (!reply?.[8]) throw new Error(`the X server lacks the ${name} extension`);
      const opcode = reply.readUInt8(9);
      // Some extensions take no other request until they have heard which version we speak.
      if (version) await connection.ask({ opcode, words: version });
      return { opcode, firstEvent: reply.readUInt8(10) };
    };
    const intern = async (name: AtomName) => [
      name,
      (await connection.ask(withName(16, name)))?.readUInt32LE(8) ?? none,
    ];
    const atoms = Object.fromEntries(await Promise.all(atomNames.map(intern))) as Record<AtomName, number>;
    const [xfixes, composite, xtest, shape] = await Promise.all([
      extension('XFIXES', [2, 0]),
      extension('Composite', [0, 2]),
      extension('XTEST'),
      extension('SHAPE'),
    ]);
    return new XServer(connection, setup, atoms, { xfixes, composite, xtest, shape });
  }

  private constructor(connection: Connection, setup: Setup, atoms: Record<AtomName, number>, extensions: Extensions) {
    super();
    this.root = setup.root;
    this.atoms = atoms;
    this.#connection = connection;
    this.#setup = setup;
    this.#names = new Map(atomNames.map((name) => [atoms[name], name]));
    this.#extensions = extensions;
    this.#clock = this.createInputWindow();
    connection.on('close', () => this.scope.close());
    const codes = { ownerChange: extensions.xfixes.firstEvent, shapeNotify: extensions.shape.firstEvent };
    connection.on('event', (packet) => {
      const event = decodeEvent(packet, codes);
      if (event) this.emit('event', event);
    });
  }

  close(): void {
    this.#connection.close();
  }

  listen<Type extends XEvent['type']>(type: Type, listener: (event: EventOf<Type>) => void): Cleanup {
    return this.on('event', (event) => {
      if (event.type === type) listener(event as EventOf<Type>);
    });
  }

  /** The next event that `matches`; null if there is none in time, or the server goes away. */
  next<Type extends XEvent['type']>(
    type: Type,
    matches: (event: EventOf<Type>) => boolean,
    timeoutMs?: number,
  ): Promise<EventOf<Type> | null> {
    const waiting = new Scope();
    return new Promise((resolve) => {
      const finish = (event: EventOf<Type> | null = null): void => {
        resolve(event);
        waiting.close();
      };
      const timer = timeoutMs === undefined ? undefined : setTimeout(finish, timeoutMs).unref();
      waiting.own(() => clearTimeout(timer));
      waiting.own(this.listen(type, (event) => matches(event) && finish(event)));
      waiting.own(this.scope.own(finish));
    });
  }

  /** The server's time, which only events carry. Every event that earlier requests caused has been emitted by then. */
  async time(): Promise<number> {
    let time = none;
    const stop = this.listen('property-notify', (event) => {
      if (event.window === this.#clock) time = event.time;
    });
    this.setWords(this.#clock, '_WAYPANE_CLOCK', 'CARDINAL', []);
    await this.#connection.ask({ opcode: 43 });
    stop();
    return time;
  }

  isOurs(id: number): boolean {
    return this.sameClient(id, this.#setup.idBase);
  }

  sameClient(a: number, b: number): boolean {
    return ((a ^ b) & ~this.#setup.idMask) === 0;
  }

  // Atoms

  /** Undefined for an atom that is not one of `atoms`. */
  known(atom: number): AtomName | undefined {
    return this.#names.get(atom);
  }

  async intern(name: string): Promise<number> {
    return (await this.#connection.ask(withName(16, name)))?.readUInt32LE(8) ?? none;
  }

  async nameOf(atom: number): Promise<string | undefined> {
    const reply = await this.#connection.ask({ opcode: 17, words: [atom] });
    return reply?.toString('latin1', 32, 32 + reply.readUInt16LE(8));
  }

  // Windows

  /** A window with no pixels, which the window manager leaves alone. It reports changes to its properties. */
  createInputWindow(rect: Rect = offScreen): number {
    const attributes = [Attribute.overrideRedirect | Attribute.eventMask, 1, EventMask.propertyChange];
    return this.#createWindow(rect, 0, WindowClass.inputOnly, none, attributes);
  }

  /** A window to hold a client's. It has no background, so it keeps the client's last picture. */
  createFrame(rect: Rect, { depth, visual }: WindowInfo): number {
    const events = EventMask.substructureRedirect | EventMask.substructureNotify;
    if (depth !== 32) return this.#createWindow(rect, 0, WindowClass.inputOutput, none, [Attribute.eventMask, events]);
    // With alpha, it can inherit neither border nor colormap from the root.
    const mask = Attribute.borderPixel | Attribute.eventMask | Attribute.colormap;
    return this.#createWindow(rect, depth, WindowClass.inputOutput, visual, [mask, 0, events, this.#colormap(visual)]);
  }

  /** A window that is transparent wherever its children are not. */
  createClearWindow(rect: Rect): number {
    const visual = this.#setup.alphaVisual;
    const mask = Attribute.backgroundPixel | Attribute.borderPixel | Attribute.colormap;
    return this.#createWindow(rect, 32, WindowClass.inputOutput, visual, [mask, 0, 0, this.#colormap(visual)]);
  }

  destroyWindow(window: number): void {
    this.#ids.delete(window);
    this.#connection.send({ opcode: 4, words: [window] });
  }

  /** Null if the window is gone. */
  async inspect(window: number): Promise<WindowInfo | null> {
    const [attributes, geometry] = await Promise.all(
      [3, 14].map((opcode) => this.#connection.ask({ opcode, words: [window] })),
    );
    if (!attributes || !geometry) return null;
    return {
      ...rectAt(geometry, 12),
      border: geometry.readUInt16LE(20),
      depth: geometry.readUInt8(1),
      visual: attributes.readUInt32LE(8),
      viewable: attributes[26] === 2,
      overrideRedirect: attributes[27] === 1,
    };
  }

  /** Bottom to top. */
  async childrenOf(window: number): Promise<number[]> {
    const reply = await this.#connection.ask({ opcode: 15, words: [window] });
    return reply ? decodeWords(reply.subarray(32)) : [];
  }

  selectEvents(window: number, mask: number): void {
    this.#connection.send({ opcode: 2, words: [window, Attribute.eventMask, mask] });
  }

  /** Selects all that anyone here wants of a client's window, as each request replaces the one before. */
  watchClient(window: number): void {
    if (window === this.root || this.isOurs(window)) return;
    this.selectEvents(window, EventMask.propertyChange | EventMask.focusChange);
  }

  /** A window in the save set goes back to the root should we die. */
  changeSaveSet(window: number, change: 'insert' | 'delete'): void {
    this.#connection.send({ opcode: 6, detail: change === 'insert' ? 0 : 1, words: [window] });
  }

  reparent(window: number, parent: number, { x, y }: Point): void {
    this.#connection.send({ opcode: 7, words: [window, parent, pair(x, y)] });
  }

  map(window: number): void {
    this.#connection.send({ opcode: 8, words: [window] });
  }

  unmap(window: number): void {
    this.#connection.send({ opcode: 10, words: [window] });
  }

  configure(window: number, changes: Changes): void {
    const mask = changeFields.reduce(
      (bits, field, bit) => (changes[field] === undefined ? bits : bits | (1 << bit)),
      0,
    );
    this.#connection.send({
      opcode: 12,
      words: [window, mask, ...changeFields.flatMap((field) => changes[field] ?? [])],
    });
  }

  /** Gives each child of the root a picture of its own, which is what makes Xwayland give it a surface. */
  redirectWindows(): void {
    const manual = 1;
    this.#connection.send({ opcode: this.#extensions.composite.opcode, detail: 2, words: [this.root, manual] });
  }

  /** Draws nothing on a window, which counts as damage all the same. */
  touch(window: number): void {
    const context = this.#newId();
    const [functionAndSubwindowMode, noOperation, includeChildren] = [0x8001, 5, 1];
    this.#connection.send({
      opcode: 55,
      words: [context, window, functionAndSubwindowMode, noOperation, includeChildren],
    });
    this.#connection.send({ opcode: 64, words: [window, context, pair(0, 0)] });
    this.#connection.send({ opcode: 60, words: [context] });
    this.#ids.delete(context);
  }

  /** Without this, the pointer is invisible over windows that choose no cursor. */
  setRootCursor(): void {
    const [font, cursor, name] = [this.#newId(), this.#newId(), Buffer.from('cursor')];
    const [arrow, black, white] = [68, 0, 0xffff];
    const colors = [pair(black, black), pair(black, white), pair(white, white)];
    this.#connection.send({ opcode: 45, words: [font, name.length], data: name });
    this.#connection.send({ opcode: 94, words: [cursor, font, font, pair(arrow, arrow + 1), ...colors] });
    this.#connection.send({ opcode: 2, words: [this.root, Attribute.cursor, cursor] });
  }

  setFocus(window: number, time: number): void {
    const revertToParent = 2;
    this.#connection.send({ opcode: 42, detail: revertToParent, words: [window, time] });
  }

  /** The only way to find out is to try for it. */
  async isKeyboardGrabbed(): Promise<boolean> {
    const [asynchronous, alreadyGrabbed] = [0x0101, 1];
    const attempt = this.#connection.ask({ opcode: 31, words: [this.root, none, asynchronous] });
    this.#connection.send({ opcode: 32, words: [none] });
    return (await attempt)?.[1] === alreadyGrabbed;
  }

  async pointerPosition(): Promise<Point> {
    const reply = await this.#connection.ask({ opcode: 38, words: [this.root] });
    return { x: reply?.readInt16LE(16) ?? 0, y: reply?.readInt16LE(18) ?? 0 };
  }

  /** Moves the pointer to a point, or presses or releases its first button, as if the user had. */
  fakePointer(act: Point | 'press' | 'release'): void {
    const firstButton = 1 << 8;
    const [kind, { x, y }] =
      typeof act === 'string' ? [EventCode[act] | firstButton, offScreen] : [EventCode.motion, act];
    const words = [kind, none, this.root, 0, 0, pair(x, y), 0, 0];
    this.#connection.send({ opcode: this.#extensions.xtest.opcode, detail: 2, words });
  }

  killClient(resource: number): void {
    if (resource !== none && !this.isOurs(resource)) this.#connection.send({ opcode: 113, words: [resource] });
  }

  // Shapes

  /** Whether the window has an outline other than its rectangle. From now on, changes to that are reported. */
  async watchShape(window: number): Promise<boolean> {
    const { opcode } = this.#extensions.shape;
    this.#connection.send({ opcode, detail: 6, words: [window, 1] });
    return (await this.#connection.ask({ opcode, detail: 5, words: [window] }))?.[8] === 1;
  }

  copyShape(from: number, to: number): void {
    const setBoundingFromBounding = 0;
    const words = [setBoundingFromBounding, to, pair(0, 0), from];
    this.#connection.send({ opcode: this.#extensions.shape.opcode, detail: 3, words });
  }

  // Properties

  /** Null if it is not set. With `consume`, it is deleted once its end has been read. */
  async getProperty(
    window: number,
    property: AtomName | number,
    { offset = 0, maxBytes = 4096, consume = false } = {},
  ): Promise<Property | null> {
    const words = [window, this.#atom(property), none, offset / 4, maxBytes / 4];
    const reply = await this.#connection.ask({ opcode: 20, detail: Number(consume), words });
    if (!reply?.readUInt32LE(8)) return null;
    const format = reply.readUInt8(1);
    const bytes = reply.subarray(32, 32 + (reply.readUInt32LE(16) * format) / 8);
    return { type: reply.readUInt32LE(8), format, bytes, truncated: reply.readUInt32LE(12) > 0 };
  }

  /** Empty unless the property is set, and to 32-bit items. */
  async getWords(window: number, property: AtomName | number): Promise<number[]> {
    const value = await this.getProperty(window, property);
    return value?.format === 32 ? decodeWords(value.bytes) : [];
  }

  setBytes(window: number, property: AtomName | number, type: AtomName | number, data: Uint8Array, format = 8): void {
    const words = [window, this.#atom(property), this.#atom(type), format, (data.length * 8) / format];
    this.#connection.send({ opcode: 18, words, data });
  }

  setWords(window: number, property: AtomName | number, type: AtomName, words: readonly number[]): void {
    this.setBytes(window, property, type, encodeWords(words), 32);
  }

  deleteProperty(window: number, property: AtomName): void {
    this.#connection.send({ opcode: 19, words: [window, this.atoms[property]] });
  }

  // Selections

  setOwner(selection: AtomName, owner: number, time: number): void {
    this.#connection.send({ opcode: 22, words: [owner, this.atoms[selection], time] });
  }

  async ownerOf(selection: AtomName): Promise<number> {
    return (await this.#connection.ask({ opcode: 23, words: [this.atoms[selection]] }))?.readUInt32LE(8) ?? none;
  }

  convertSelection(selection: AtomName, target: number, requestor: number, time: number): void {
    const words = [requestor, this.atoms[selection], target, this.atoms._WAYPANE_DATA, time];
    this.#connection.send({ opcode: 24, words });
  }

  watchOwner(selection: AtomName, listener: (change: EventOf<'owner-change'>) => void): Cleanup {
    const everyCause = 0b111;
    const atom = this.atoms[selection];
    this.#connection.send({
      opcode: this.#extensions.xfixes.opcode,
      detail: 2,
      words: [this.#clock, atom, everyCause],
    });
    return this.listen('owner-change', (change) => change.selection === atom && listener(change));
  }

  // Events

  /** With no `mask`, the event goes to the client that made `destination`. */
  sendEvent(destination: number, header: number, words: readonly number[], mask: number = EventMask.none): void {
    const event = Array.from({ length: 7 }, (_, index) => words[index] ?? 0);
    this.#connection.send({ opcode: 25, words: [destination, mask, header, ...event] });
  }

  sendMessage(
    window: number,
    message: AtomName,
    data: readonly number[],
    { to = window, mask = 0, format = 32 } = {},
  ): void {
    this.sendEvent(to, EventCode.clientMessage | (format << 8), [window, this.atoms[message], ...data], mask);
  }

  /** A listener that fails must not keep the others from hearing of the event. */
  protected override listenerFailed(error: unknown): void {
    this.emit('error', error);
  }

  #atom(atom: AtomName | number): number {
    return typeof atom === 'number' ? atom : this.atoms[atom];
  }

  /** Ids come round again as late as can be, since clients may still speak of an old one. */
  #newId(): number {
    const { idBase, idMask } = this.#setup;
    do this.#lastId = (this.#lastId % idMask) + 1;
    while (this.#ids.has(idBase | this.#lastId));
    this.#ids.add(idBase | this.#lastId);
    return idBase | this.#lastId;
  }

  #createWindow(rect: Rect, depth: number, windowClass: number, visual: number, attributes: number[]): number {
    const id = this.#newId();
    const geometry = [pair(rect.x, rect.y), pair(rect.width, rect.height), pair(0, windowClass)];
    this.#connection.send({ opcode: 1, detail: depth, words: [id, this.root, ...geometry, visual, ...attributes] });
    return id;
  }

  #colormap(visual: number): number {
    let id = this.#colormaps.get(visual);
    if (id === undefined) {
      this.#colormaps.set(visual, (id = this.#newId()));
      this.#connection.send({ opcode: 78, words: [id, this.root, visual] });
    }
    return id;
  }
}
