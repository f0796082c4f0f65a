import { Scope } from '../../protocols/common/scope.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { ViewId } from '../../protocols/desktop/window.ts';
import { type SourceId, sourceOf, viewOf } from '../../protocols/stream/packet.ts';
import { Channel } from '../../protocols/viewer/channel.ts';
import type { Requests } from '../../protocols/viewer/index.ts';
import type { Viewer } from '../desktop/viewer.ts';
import type { Feeds } from './feeds.ts';
import { Sender, type SenderOptions } from './sender.ts';
import { Subscription } from './subscription.ts';

/** After this many, the browser's H.264 decoder is taken to be unfit, and films go as JPEG. */
const maxFilmFaults = 3;
const maxFaultsPerMinute = 30;

/** The windows that lie on an output whose power is not on. */
function inTheDark({ outputs, windows }: DesktopState): Set<ViewId> {
  const dark = outputs.filter(({ power }) => power !== 'on').map(({ name }) => name);
  return new Set(dark.length ? windows.filter(({ output }) => dark.includes(output)).map(({ id }) => id) : []);
}

/** Keeps one viewer subscribed to what it asks for and may see. */
export class Session {
  readonly sender: Sender;
  readonly #viewer: Viewer;
  readonly #feeds: Feeds;
  readonly #held = new Map<SourceId, { subscription: Subscription; scope: Scope }>();
  #full = new Set<ViewId>();
  #thumbnails = new Set<ViewId>();
  #locked: boolean;
  #filmFaults = 0;
  #faultTimes: number[] = [];

  constructor(viewer: Viewer, feeds: Feeds, options: Omit<SenderOptions, 'transmit'>) {
    this.#viewer = viewer;
    this.#feeds = feeds;
    this.#locked = viewer.access.state.locked;
    this.sender = new Sender({ ...options, transmit: (packet) => viewer.sendPacket(packet) });

    viewer.receivePackets(Channel.stream, (ack) => this.sender.acknowledge(ack));
    viewer.receive('watch', (request) => this.#watch(request));
    viewer.receive('decoder-fault', ({ of }) => this.#recover(of));
    viewer.own(viewer.access.watch(() => this.#follow()));
    viewer.own(feeds.pictures.on('remove', (id) => this.#drop((source) => viewOf(source) === id)));
    viewer.own(
      feeds.pictures.on('damage', (id) => {
        const wanted = this.#full.has(id) || this.#thumbnails.has(id);
        const served = (['full', 'thumbnail'] as const).some((detail) => this.#get(sourceOf(id, detail))?.watched);
        if (wanted && !served) queueMicrotask(() => this.#follow());
      }),
    );
    viewer.own(() => {
      this.#full = this.#thumbnails = new Set();
      for (const { scope } of this.#held.values()) scope.close();
      this.sender.close();
    });
  }

  /** Empties the viewer's cache and zstd window, and sends what it shows anew. */
  restart(): void {
    this.#drop((source) => !this.#get(source)?.watched);
    for (const { scope } of this.#held.values()) scope.close();
    this.sender.restart();
    this.#follow();
  }

  #get(source: SourceId): Subscription | undefined {
    return this.#held.get(source)?.subscription;
  }

  #watch({ full, thumbnails, h264 }: Requests['watch']): void {
    this.#full = new Set(full);
    this.#thumbnails = new Set(thumbnails);
    this.sender.decodesH264 = h264 && this.#filmFaults < maxFilmFaults;
    this.#follow();
  }

  #recover(what: 'film' | 'stream'): void {
    const now = performance.now();
    this.#faultTimes = [...this.#faultTimes.filter((time) => time > now - 60_000), now];
    if (this.#faultTimes.length > maxFaultsPerMinute) return this.#viewer.close('The picture decoder keeps failing.');
    if (what === 'stream') return this.restart();
    if (++this.#filmFaults >= maxFilmFaults) this.sender.decodesH264 = false;
    for (const { subscription } of this.#held.values()) subscription.restartFilms();
  }

  #follow(): void {
    const { access } = this.#viewer;
    const wasLocked = this.#locked;
    this.#locked = access.state.locked;
    this.#drop((source) => !access.sees(viewOf(source)));
    if (this.#locked && !wasLocked) return this.restart();

    const wanted = this.#wanted(access.state);
    for (const source of wanted) if (!this.#held.has(source) && access.sees(viewOf(source))) this.#subscribe(source);
    for (const [source, { subscription }] of this.#held) subscription.setWatched(wanted.has(source));
  }

  #wanted(state: DesktopState): Set<SourceId> {
    const dark = inTheDark(state);
    const full = new Set([...this.#full].filter((id) => !dark.has(id)));
    // A menu is sent before the page asks for it, which saves a round trip.
    for (const { id, owner } of state.popups) if (owner !== null && full.has(owner)) full.add(id);
    // The page makes its own thumbnail of a picture that it has.
    const thumbnails = [...this.#thumbnails].filter(
      (id) => !dark.has(id) && !full.has(id) && !this.#get(sourceOf(id, 'full'))?.upToDate,
    );
    return new Set([
      ...[...full].map((id) => sourceOf(id, 'full')),
      ...thumbnails.map((id) => sourceOf(id, 'thumbnail')),
    ]);
  }

  #subscribe(source: SourceId): void {
    const hold = this.#feeds.hold(source);
    if (!hold) return;
    const subscription = new Subscription(source, hold.feed, this.sender);
    const scope = new Scope();
    this.#held.set(source, { subscription, scope });
    scope.own(hold.release);
    scope.own(() => {
      subscription.close();
      this.#held.delete(source);
    });
  }

  #drop(isDoomed: (source: SourceId) => boolean): void {
    for (const [source, { scope, subscription }] of this.#held) {
      if (!isDoomed(source)) continue;
      scope.close();
      this.sender.drop(subscription);
    }
  }
}
