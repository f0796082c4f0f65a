import { Emitter } from '../../protocols/common/emitter.ts';
import { clamp } from '../../protocols/common/geometry.ts';
import { Scope } from '../../protocols/common/scope.ts';
import { Channel } from '../../protocols/viewer/channel.ts';
import type { Connection } from './connection.ts';
import type { Mirror } from './mirror.ts';
import { Decoder, bestCoding } from './sound/decoder.ts';
import { captureMicrophone } from './sound/microphone.ts';
import { Player } from './sound/player.ts';

const storageKey = 'waypane:sound';

/** Speech that has to wait behind this much would come too late. */
const maxQueuedBytes = 32 * 1024;

/** The desktop's sound in this page, and this browser's microphone in the desktop. */
export class Sound extends Emitter<{ change: [] }> {
  /** From 0 to 1. It belongs to this browser: other viewers have their own. */
  volume = 1;
  muted = false;
  microphone: 'off' | 'asking' | 'on' = 'off';

  readonly #connection: Connection;
  readonly #mirror: Mirror;
  readonly #scope = new Scope();
  readonly #player = new Player();
  readonly #coding = bestCoding();
  #served = false;
  #capture: Scope | undefined;

  constructor({ connection, mirror }: { connection: Connection; mirror: Mirror }) {
    super();
    this.#connection = connection;
    this.#mirror = mirror;
    this.#restore();

    const scope = this.#scope;
    const decoder = new Decoder((samples) => this.#player.play(samples));
    scope.own(() => this.#player.close());
    scope.own(() => decoder.close());
    scope.own(() => this.#capture?.close());
    scope.own(this.#player.on('change', () => this.emit('change')));
    scope.own(connection.receivePackets(Channel.sound, (packet) => decoder.decode(packet)));
    scope.own(
      connection.receive('sound', ({ available }) => {
        this.#served = available;
        this.#apply();
      }),
    );

    let rights = '';
    scope.own(
      mirror.on('change', () => {
        const before = rights;
        rights = `${mirror.can('sound')} ${mirror.can('microphone')}`;
        if (rights === before) return;
        if (!mirror.can('microphone')) this.#capture?.close();
        this.emit('change');
      }),
    );

    const unblock = (): void => this.#player.unblock();
    for (const type of ['pointerup', 'keydown']) {
      addEventListener(type, unblock, true);
      scope.own(() => removeEventListener(type, unblock, true));
    }
  }

  get available(): boolean {
    return this.#served && this.#mirror.can('sound');
  }

  /** There is sound, and the browser wants a click or a key before it plays any. */
  get blocked(): boolean {
    return this.#player.blocked;
  }

  /** Why the microphone cannot be turned on. */
  get microphoneObstacle(): string | null {
    if (!this.#served) return 'This desktop has no sound server.';
    if (!this.#mirror.can('microphone')) return 'This desktop does not take a microphone from you.';
    return 'mediaDevices' in navigator ? null : 'The microphone needs HTTPS.';
  }

  setVolume(volume: number): void {
    this.volume = clamp(volume, 0, 1);
    this.#apply();
  }

  setMuted(muted: boolean): void {
    this.muted = muted;
    this.#apply();
  }

  /** Rejects with a sentence for the user. */
  async setMicrophone(on: boolean): Promise<void> {
    this.#capture?.close();
    if (!on) return;
    if (this.microphoneObstacle) throw new Error(this.microphoneObstacle);
    const capture = (this.#capture = new Scope());
    capture.own(() => this.#showMicrophone('off'));
    this.#showMicrophone('asking');
    try {
      await captureMicrophone(capture, (packet) => {
        if (this.#connection.bufferedAmount <= maxQueuedBytes) this.#connection.sendPacket(packet);
      });
      if (!capture.closed) this.#showMicrophone('on');
    } catch (error) {
      capture.close();
      throw error;
    }
  }

  close(): void {
    this.#scope.close();
  }

  #showMicrophone(state: Sound['microphone']): void {
    this.microphone = state;
    this.emit('change');
  }

  #apply(): void {
    const { volume, muted } = this;
    this.#player.setVolume(muted ? 0 : volume);
    // What nobody hears need not be sent.
    void this.#coding.then((coding) => this.#connection.send('listen', { coding: muted || !volume ? null : coding }));
    this.emit('change');
    try {
      localStorage.setItem(storageKey, JSON.stringify({ version: 1, volume, muted }));
    } catch {
      // Where storage is blocked, the choice lasts as long as the page.
    }
  }

  #restore(): void {
    try {
      const { volume, muted } = JSON.parse(localStorage.getItem(storageKey) ?? '{}') as Record<string, unknown>;
      if (typeof volume === 'number') this.volume = clamp(volume, 0, 1);
      this.muted = muted === true;
    } catch {
      // Blocked or damaged: the defaults stand.
    }
  }
}
