import { transforms } from '../../../protocols/common/geometry.ts';
import type { OutputSetting } from '../../../protocols/desktop/output.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import { meantScale } from './modes.ts';
import { request, wouldAcceptOutputs } from './request.ts';

/** Changes to the outputs that a client collects, to be applied whole or not at all. */
export class OutputDraft {
  readonly #desktop: Desktop;
  readonly #changes = new Map<string, OutputSetting>();
  readonly #priorities = new Map<string, number>();
  #impossible = false;

  constructor(desktop: Desktop) {
    this.#desktop = desktop;
  }

  change(name: string, change: Omit<OutputSetting, 'name'>): void {
    this.#changes.set(name, { ...this.#changes.get(name), ...change, name });
  }

  setScale(name: string, scale: number): void {
    this.change(name, { scale: meantScale(scale, this.#desktop.output(name)?.scale ?? 1) });
  }

  setTransform(name: string, wire: number): void {
    const transform = transforms[wire];
    if (transform) this.change(name, { transform });
    else this.spoil();
  }

  /** The enabled output with the lowest priority from 1 up becomes the primary one. */
  setPriority(name: string, priority: number): void {
    this.#priorities.set(name, priority);
  }

  /** The client asked for what cannot be, so the draft will be refused. */
  spoil(): void {
    this.#impossible = true;
  }

  test(): boolean {
    const outputs = this.#settings();
    return outputs !== null && wouldAcceptOutputs(this.#desktop, outputs);
  }

  apply(): boolean {
    const outputs = this.#settings();
    return outputs !== null && request(this.#desktop, { type: 'set-outputs', outputs });
  }

  #settings(): OutputSetting[] | null {
    if (this.#impossible || [...this.#changes.keys()].some((name) => !this.#desktop.output(name))) return null;
    const settings = this.#desktop.state.outputs.map(({ name, enabled }) => ({
      name,
      enabled,
      ...this.#changes.get(name),
    }));
    const priorityOf = ({ name }: OutputSetting): number => this.#priorities.get(name) ?? 0;
    const ranked = settings.filter((it) => it.enabled && priorityOf(it)).sort((a, b) => priorityOf(a) - priorityOf(b));
    if (!ranked.length) return settings;
    const others = settings.filter((setting) => !ranked.includes(setting));
    return [...ranked, ...others].map((setting, index) => ({ ...setting, primary: index === 0 }));
  }
}
