import { createContext } from 'svelte';
import { messageOf } from '../../protocols/common/errors.ts';
import type { Point, Rect } from '../../protocols/common/geometry.ts';
import type { Capability } from '../../protocols/desktop/capability.ts';
import type { UserCommand } from '../../protocols/desktop/command.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId, Window } from '../../protocols/desktop/window.ts';
import { live } from '../ui/live.ts';
import { titleOf } from '../ui/windows.ts';
import { Clipboard } from '../viewer/clipboard/clipboard.ts';
import type { Connection } from '../viewer/connection.ts';
import { WindowDrag } from '../viewer/drag.ts';
import { Files } from '../viewer/files.ts';
import { toDesktop, toPage } from '../viewer/framing.ts';
import { Input } from '../viewer/input/input.ts';
import { Mirror } from '../viewer/mirror.ts';
import { Peers } from '../viewer/peers.ts';
import { Sound } from '../viewer/sound.ts';
import { Streams } from '../viewer/stream/streams.ts';
import { act } from './actions.ts';
import { EffectLoader } from './effects/loader.ts';
import { builtInSources, userSources } from './effects/sources.ts';
import { Feed } from './feed.svelte.ts';
import { Notices } from './notices/notices.svelte.ts';
import type { Overlay } from './overlays/overlay.ts';
import { Screen } from './screen.svelte.ts';
import { windowMenu } from './windows/window-menu.ts';

const byId = (windows: readonly Window[]) => new Map(windows.map((window) => [window.id, window]));

export const [getShell, setShell] = createContext<Shell>();

/**
 * What every component of the desktop page shares: the viewer's parts, and the desktop's state in reactive form. It
 * lives as long as the page. A part that is reached through a call, as in `sound().muted`, updates whoever reads it.
 */
export class Shell {
  readonly connection: Connection;
  readonly link: () => Connection;
  readonly mirror: Mirror;
  readonly streams: Streams;
  readonly clipboard: Clipboard;
  readonly input: () => Input;
  readonly sound: () => Sound;
  readonly files: () => Files;
  readonly peers: () => Peers;
  readonly effects = live(new EffectLoader(), 'change');
  readonly feed: Feed;
  readonly screen: Screen;
  readonly notices = new Notices();
  readonly drag: () => WindowDrag;

  /** A state has come since signing in. Nothing reads `state` before the first. */
  ready = $state(false);
  overlay = $state.raw<Overlay | null>(null);
  statistics = $state(false);
  /** The workspace before the present one: where a slide comes from. */
  previousWorkspace = 0;

  #state = $state.raw<DesktopState>();
  /** Apart from the state, so that a drag does not make every window ask again what it may offer. */
  #can = $state.raw<(capability: Capability) => boolean>(() => false);
  readonly #windows = $derived(byId(this.state.windows));

  constructor(connection: Connection, root: HTMLElement) {
    const mirror = new Mirror(connection);
    const input = new Input({ connection, mirror, root });
    this.connection = connection;
    this.link = live(connection, 'status');
    this.mirror = mirror;
    this.streams = new Streams({ connection, mirror });
    this.clipboard = new Clipboard({ connection, mirror, input });
    this.input = live(input, 'change');
    this.sound = live(new Sound({ connection, mirror }), 'change');
    this.files = live(new Files({ connection, mirror }), 'change');
    this.peers = live(new Peers({ connection }), 'change');
    this.feed = new Feed(connection);
    this.screen = new Screen(this);
    const pointOf = ({ clientX: x, clientY: y }: PointerEvent): Point => toDesktop(this.screen.framing, { x, y });
    this.drag = live(new WindowDrag({ mirror, pointOf, output: () => this.screen.output }), 'change');

    mirror.on('change', (state) => this.#follow(state));
    for (const message of ['state', 'capabilities'] as const)
      connection.receive(message, () => (this.#can = (capability) => mirror.can(capability)));
    connection.on('status', ({ state }) => (state === 'signed-out' || state === 'ended') && this.#leave());
    input.on('action', (action) => act(this, action));
    this.files().acceptDrops(root);
    this.clipboard.on('notice', (notice) => this.notices.show(notice));
    this.effects().on('failure', (text) => this.notices.show({ level: 'error', text }));
    void this.effects().setSources(builtInSources);
    connection.receive('settings', ({ settings }) => this.effects().setSwitches(settings.effects));
    // A reset is for the next visitor, who should not find the last one's dialog.
    connection.receive('kiosk', ({ phase }) => phase === 'running' || this.dismiss());
    connection.receive('notice', (notice) => this.notices.show(notice));
    connection.receive('window-menu', ({ id, ...point }) => this.openWindowMenu(id, this.#anchorIn(id, point)));
    // What the user has open, such as a dialog that is half filled in, is not an application's to close.
    connection.receive(
      'arrange',
      (wish) => this.overlay || this.screen.bare || this.open({ kind: 'arrange', ...wish }),
    );
    connection.receive('open-address', ({ address }) =>
      this.notices.show({ level: 'info', text: 'An application offers a link:', link: address }),
    );
  }

  get state(): DesktopState {
    return this.#state as DesktopState;
  }

  window(id: ViewId | null): Window | undefined {
    return id === null ? undefined : this.#windows.get(id);
  }

  can(capability: Capability): boolean {
    return this.#can(capability);
  }

  /** Does nothing during an outage: the prediction would show a change that never comes. */
  run(command: UserCommand): void {
    if (this.connection.status.state === 'open') this.mirror.run(command);
  }

  open(overlay: Overlay): void {
    this.overlay = overlay;
  }

  readonly dismiss = (): void => {
    this.overlay = null;
  };

  readonly report = (error: unknown): void => this.notices.show({ level: 'error', text: messageOf(error) });

  /** By default at the corner of the window's content. */
  openWindowMenu(id: ViewId, anchor = this.#anchorIn(id, { x: 0, y: 0 })): void {
    const window = this.window(id);
    if (!window || !this.can('manage') || this.screen.bare) return;
    this.open({ kind: 'menu', label: titleOf(window), anchor, groups: windowMenu(this, window) });
  }

  /** Loads the user's effects that are new or have changed, and drops those that are gone. */
  async findEffects(): Promise<void> {
    await this.effects().setSources([...builtInSources, ...(await userSources(this.connection))]);
  }

  #follow(state: DesktopState): void {
    const before = this.#state;
    this.#state = state;
    this.ready = true;
    if (before && before.workspaces.current !== state.workspaces.current)
      this.previousWorkspace = before.workspaces.current;
    if (this.overlay && (state.locked || this.screen.output.power !== 'on')) this.dismiss();
  }

  /** Whoever signs in next must not get a glimpse of what this viewer saw. */
  #leave(): void {
    this.ready = false;
    this.notices.list = [];
    this.dismiss();
  }

  #anchorIn(id: ViewId, point: Point): Rect {
    const { x, y } = this.window(id) ?? { x: 0, y: 0 };
    return { ...toPage(this.screen.framing, { x: x + point.x, y: y + point.y }), width: 0, height: 0 };
  }
}
