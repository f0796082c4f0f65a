import { Emitter } from '../../protocols/common/emitter.ts';
import { equal } from '../../protocols/common/equal.ts';
import { clamp } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import type { Capability } from '../../protocols/desktop/capability.ts';
import type { UserCommand } from '../../protocols/desktop/command.ts';
import { applyPatch } from '../../protocols/desktop/patch.ts';
import type { DesktopState } from '../../protocols/desktop/state.ts';
import type { BrowserLink, Requests } from '../../protocols/viewer/index.ts';
import { predict } from './predict.ts';
import { watchViewport } from './viewport.ts';

/** Commands that wait for an answer. Past this the link is down, and the next connection starts afresh. */
const maxPending = 1024;

interface MirrorEvents {
  /** The state or the capabilities changed. */
  change: [state: DesktopState];
}

/** The browser's copy of the desktop: the server's last word, with the commands still on their way applied on top. */
export class Mirror extends Emitter<MirrorEvents> {
  readonly #link: BrowserLink;
  #confirmed: DesktopState | null = null;
  #predicted: DesktopState | null = null;
  #capabilities: readonly Capability[] = [];
  #pending: Requests['command'][] = [];
  #sequence = 0;
  #viewport: Requests['viewport'] | null = null;

  constructor(link: BrowserLink) {
    super();
    this.#link = link;
    link.receive('state', ({ state, capabilities }) => {
      this.#capabilities = capabilities;
      this.#pending = [];
      this.#confirm(state);
      this.#sendViewport();
    });
    link.receive('patch', ({ patch, sequence }) => {
      this.#pending = this.#pending.filter((it) => it.sequence > sequence);
      if (this.#confirmed) this.#confirm(applyPatch(this.#confirmed, patch));
    });
    link.receive('capabilities', ({ capabilities }) => {
      this.#capabilities = capabilities;
      if (this.#confirmed) this.#confirm(this.#confirmed);
    });
  }

  /** Null until the first connection. It stays through an outage. */
  get state(): DesktopState | null {
    return this.#predicted;
  }

  can(capability: Capability): boolean {
    return this.#capabilities.includes(capability);
  }

  run(command: UserCommand): void {
    if (!this.#predicted || !this.can('input')) return;
    const request = { sequence: ++this.#sequence, command };
    this.#link.send('command', request);
    if (this.#pending.push(request) > maxPending) this.#pending.shift();
    this.#show(predict(this.#predicted, command));
  }

  /** Keeps an output (by default the primary one) at the size of `element`, as long as this viewer owns its size. */
  fit(element: Element, output: string | null = null): Cleanup {
    const stop = watchViewport(element, ({ width, height, scale }) => {
      const side = (pixels: number): number => clamp(pixels, 1, 16_384);
      const viewport = { output, width: side(width), height: side(height), scale: clamp(scale, 0.5, 4) };
      if (equal(viewport, this.#viewport)) return;
      this.#viewport = viewport;
      this.#sendViewport();
    });
    return () => {
      stop();
      this.#viewport = null;
    };
  }

  #sendViewport(): void {
    if (this.#viewport && this.can('input')) this.#link.send('viewport', this.#viewport);
  }

  #confirm(state: DesktopState): void {
    this.#confirmed = state;
    this.#show(this.#pending.reduce((next, { command }) => predict(next, command), state));
  }

  #show(state: DesktopState): void {
    this.#predicted = state;
    this.emit('change', state);
  }
}
