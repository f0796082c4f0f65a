// An output's modes and scale, as the protocols that configure outputs carry them.
import type { Mode, Output } from '../../../protocols/desktop/output.ts';
import type { KdeOutputDeviceModeV2, ZwlrOutputModeV1 } from '../../../protocols/wayland/index.ts';
import type { AnyResource, Resource } from '../core/index.ts';
import { Attachments } from '../surface/attachments.ts';

type ModeResource = Resource<KdeOutputDeviceModeV2> | Resource<ZwlrOutputModeV1>;

const keyOf = ({ width, height, refresh }: Mode): string => `${width}x${height}@${refresh}`;

export const millihertz = (mode: Mode): number => Math.round(mode.refresh * 1000);

/** A virtual monitor has no native size, but tools need a mode to fall back on when they enable an output. */
export const isPreferred = (mode: Mode): boolean => keyOf(mode) === '1920x1080@60';

/**
 * The wire carries a scale in 256ths. This finds the one that was meant, such as 1.2 for 1.199, among the 120ths in
 * which clients are told their scale.
 */
export const meantScale = (wire: number, present: number): number =>
  Math.abs(wire - present) <= 1 / 256 ? present : Math.round(wire * 120) / 120;

const keptWithdrawn = 256;
const modes = new Attachments<AnyResource, Mode>();

export const modeOf = modes.of;

/**
 * One client's objects for the modes of one output. An output that follows a browser window has a new mode at every
 * step of a resize, so a client may well name one that was just withdrawn. Those are retired, not destroyed, for a time.
 */
export class ModeList<R extends ModeResource> {
  readonly #events: { add(): R; remove(mode: R): void };
  readonly #offered = new Map<string, R>();
  readonly #withdrawn: R[] = [];

  constructor(events: { add(): R; remove(mode: R): void }) {
    this.#events = events;
  }

  offers(resource: R): boolean {
    return [...this.#offered.values(), ...this.#withdrawn].includes(resource);
  }

  /** `setCurrent` runs before any mode is withdrawn, so that the client is never left without a current one. */
  update(output: Output, setCurrent: (mode: R) => void): void {
    for (const mode of output.modes) if (!this.#offered.has(keyOf(mode))) this.#offer(mode);
    const current = this.#offered.get(keyOf(output.mode));
    if (current) setCurrent(current);
    for (const key of this.#offered.keys()) if (!output.modes.some((mode) => keyOf(mode) === key)) this.#withdraw(key);
  }

  clear(): void {
    for (const key of this.#offered.keys()) this.#withdraw(key);
  }

  #offer(mode: Mode): void {
    const resource = this.#events.add();
    modes.set(resource, mode);
    this.#offered.set(keyOf(mode), resource);
    resource.size(mode.width, mode.height);
    resource.refresh(millihertz(mode));
    if (isPreferred(mode)) resource.preferred();
  }

  #withdraw(key: string): void {
    const resource = this.#offered.get(key);
    if (!resource) return;
    this.#offered.delete(key);
    this.#events.remove(resource);
    resource.retire();
    if (this.#withdrawn.push(resource) > keptWithdrawn) this.#withdrawn.shift()?.destroy();
  }
}
