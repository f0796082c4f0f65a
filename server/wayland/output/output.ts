import { Emitter } from '../../../protocols/common/emitter.ts';
import { equal } from '../../../protocols/common/equal.ts';
import { transforms } from '../../../protocols/common/geometry.ts';
import type { Output } from '../../../protocols/desktop/output.ts';
import { WlOutput } from '../../../protocols/wayland/index.ts';
import type { Client, Display, Global, Resource } from '../core/index.ts';
import { Attachments } from '../surface/attachments.ts';
import type { Surface } from '../surface/surface.ts';

/** What clients are told of an output. */
export type OutputInfo = Pick<
  Output,
  | ('name' | 'make' | 'model' | 'physicalWidth' | 'physicalHeight')
  | ('x' | 'y' | 'width' | 'height' | 'mode' | 'scale' | 'transform')
>;

const names = new Attachments<Resource<WlOutput>, string>();

/** The output may be gone by now. */
export const outputNameOf = names.of;

export const descriptionOf = ({ make, model, name }: OutputInfo): string => `${make} ${model} (${name})`;

function infoOf(output: OutputInfo): OutputInfo {
  const { name, make, model, physicalWidth, physicalHeight, x, y, width, height, mode, scale, transform } = output;
  return { name, make, model, physicalWidth, physicalHeight, x, y, width, height, mode, scale, transform };
}

function describe(resource: Resource<WlOutput>, output: OutputInfo): void {
  const { x, y, physicalWidth, physicalHeight, make, model, mode } = output;
  const transform = transforms.indexOf(output.transform);
  resource.geometry(x, y, physicalWidth, physicalHeight, WlOutput.Subpixel.none, make, model, transform);
  const flags = WlOutput.Mode.current | WlOutput.Mode.preferred;
  resource.mode(flags, mode.width, mode.height, Math.round(mode.refresh * 1000));
  // A client that knows only whole scales draws too finely and is scaled down, which looks better than the reverse.
  resource.scale(Math.ceil(output.scale));
  resource.description(descriptionOf(output));
}

interface Offered {
  info: OutputInfo;
  readonly global: Global<Resource<WlOutput>>;
}

interface OutputsEvents {
  /** An output is different. Extensions send their part now; `wl_output.done` follows. */
  change: [output: OutputInfo];
  bind: [resource: Resource<WlOutput>];
  /** The scale that suits a surface may be another. */
  rescale: [surface: Surface];
}

/** wl_output: one global for each output, and which surfaces are on which. */
export class Outputs extends Emitter<OutputsEvents> {
  readonly #display: Display;
  readonly #offered = new Map<string, Offered>();
  readonly #places = new Map<Surface, readonly string[]>();
  #first: OutputInfo | undefined;

  constructor(display: Display) {
    super();
    this.#display = display;
  }

  get(name: string): OutputInfo | undefined {
    return this.#offered.get(name)?.info;
  }

  /** Offers exactly these. New surfaces are expected on the first. */
  set(outputs: readonly OutputInfo[]): void {
    this.#first = outputs[0];
    for (const info of outputs.map(infoOf)) {
      const offered = this.#offered.get(info.name);
      if (!offered) this.#add(info);
      else if (!equal(info, offered.info)) this.#change(offered, info);
    }
    for (const name of this.#offered.keys()) if (!outputs.some((it) => it.name === name)) this.#remove(name);
  }

  resourcesOf(name: string, client: Client): Resource<WlOutput>[] {
    return [...(this.#offered.get(name)?.global.resources ?? [])].filter((it) => it.client === client);
  }

  /** Tells a surface's client which outputs it is on. The one that holds most of it comes first. */
  place(surface: Surface, outputs: readonly string[]): void {
    if (surface.destroyed) return;
    if (!this.#places.has(surface)) surface.own(() => this.#places.delete(surface));
    const before = this.#places.get(surface) ?? [];
    this.#places.set(surface, outputs);
    const only = (these: readonly string[], not: readonly string[]): Resource<WlOutput>[] =>
      these.filter((name) => !not.includes(name)).flatMap((name) => this.resourcesOf(name, surface.client));
    for (const output of only(outputs, before)) surface.resource.enter(output);
    for (const output of only(before, outputs)) surface.resource.leave(output);
    if (outputs[0] && outputs[0] !== before[0]) this.emit('rescale', surface);
  }

  /** The output that a surface should draw for. */
  homeOf(surface: Surface): OutputInfo | undefined {
    return this.get(this.#places.get(surface.root)?.[0] ?? '') ?? this.#first;
  }

  #add(info: OutputInfo): void {
    const { name } = info;
    const global = this.#display.addGlobal(WlOutput, { version: 4 }, (resource) => {
      names.set(resource, name);
      resource.name(name);
      describe(resource, offered.info);
      resource.done();
      for (const [surface, outputs] of this.#places) {
        if (surface.client === resource.client && outputs.includes(name)) surface.resource.enter(resource);
      }
      this.emit('bind', resource);
      return {};
    });
    const offered = { info, global };
    this.#offered.set(name, offered);
  }

  #change(offered: Offered, info: OutputInfo): void {
    offered.info = info;
    for (const resource of offered.global.resources) describe(resource, info);
    this.emit('change', info);
    for (const resource of offered.global.resources) resource.done();
  }

  #remove(name: string): void {
    for (const [surface, outputs] of this.#places) {
      this.place(
        surface,
        outputs.filter((it) => it !== name),
      );
    }
    this.#offered.get(name)?.global.remove();
    this.#offered.delete(name);
  }
}
