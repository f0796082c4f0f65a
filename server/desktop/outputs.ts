import { WaypaneError } from '../../protocols/common/errors.ts';
import {
  type Insets,
  type Rect,
  bottomOf,
  clamp,
  overlaps,
  rightOf,
  sameRect,
  shrink,
  transformSize,
  translate,
} from '../../protocols/common/geometry.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import { outputAt } from '../../protocols/desktop/reach.ts';
import { isOrdinary } from './abilities.ts';
import { carry } from './geometry-commands.ts';
import { type Handlers, type Model, outputNamed } from './model.ts';
import { applySetting, checkLayout, layoutFor, outputLimits, physicalSizeOf } from './output-settings.ts';

/** No dock can take more than this share of an output from one side. */
const maxStrutShare = 0.4;

/** A dock that places itself, as Plasma's and X11's do, would lie beneath the shell's panel, so that gives way. */
export function panelHeightOf(model: Model): number {
  const isTaken = model.stack.some(
    (it) => it.strut?.bottom && it.fixedLayer === null && !it.minimized && outputAt(model.outputs, it).primary,
  );
  return isTaken ? 0 : model.panelHeight;
}

function workAreaOf(model: Model, output: Output): Rect {
  const struts = model.stack.flatMap((it) =>
    it.strut && !it.minimized && outputAt(model.outputs, it).name === output.name ? it.strut : [],
  );
  const reserved = (side: keyof Insets, length: number, least = 0): number =>
    clamp(Math.max(0, ...struts.map((it) => it[side])), least, Math.floor(length * maxStrutShare));
  return shrink(output, {
    top: reserved('top', output.height),
    right: reserved('right', output.width),
    bottom: reserved('bottom', output.height, output.primary ? panelHeightOf(model) : 0),
    left: reserved('left', output.width),
  });
}

export function settleWorkAreas(model: Model): void {
  model.outputs = model.outputs.map((output) => ({ ...output, workArea: workAreaOf(model, output) }));
}

/** Windows go where their output goes, or to the primary one if it is gone. */
function setOutputs(model: Model, outputs: readonly Output[]): void {
  const homes = [...model.windows.values()].map((window) => ({ window, from: outputNamed(model, window.output) }));
  model.outputs = outputs;
  settleWorkAreas(model);
  for (const { window, from } of homes) {
    const to = outputNamed(model, from.name);
    window.output = to.name;
    if (!window.mapped || (sameRect(from, to) && sameRect(from.workArea, to.workArea))) continue;
    if (isOrdinary(window)) carry(model, window, from, to.name);
    else Object.assign(window, translate(window, { x: to.x - from.x, y: to.y - from.y }));
  }
}

/** Outputs to the right of a resized one, and below it, keep touching it; whatever still overlaps moves right. */
function makeRoom(outputs: readonly Output[], before: Output, after: Output): Output[] {
  const placed = new Map([[before, after]]);
  for (const output of outputs.filter((it) => it !== before && it.enabled).toSorted((a, b) => a.x - b.x)) {
    const isRight = output.x >= rightOf(before);
    let x = output.x + (isRight ? after.width - before.width : 0);
    const y = output.y + (!isRight && output.y >= bottomOf(before) ? after.height - before.height : 0);
    const obstacle = (): Output | undefined => [...placed.values()].find((it) => overlaps(it, { ...output, x, y }));
    for (let other = obstacle(); other; other = obstacle()) x = rightOf(other);
    placed.set(output, { ...output, x, y });
  }
  return outputs.map((output) => placed.get(output) ?? output);
}

export const outputHandlers = {
  'set-outputs'(model, { outputs }) {
    setOutputs(model, layoutFor(model.outputs, outputs));
  },

  'set-power'(model, { output: name, mode }) {
    if (name !== undefined && !model.outputs.some((it) => it.name === name))
      throw new WaypaneError('not-found', `There is no output named ${name}.`);
    model.outputs = model.outputs.map((it) => ((name ?? it.name) === it.name ? { ...it, power: mode } : it));
  },

  'fit-output'(model, { output: name, width, height, scale }) {
    const before = model.outputs.find((it) => it.name === name && it.enabled && it.followsViewer);
    if (!before) return;
    const limit = (pixels: number): number =>
      clamp(pixels, Math.ceil(outputLimits.minSide * scale), outputLimits.maxSide);
    const size = transformSize({ width: limit(width), height: limit(height) }, before.transform);
    const physical = physicalSizeOf({ width: size.width / scale, height: size.height / scale });
    const after = applySetting(before, { name, scale, mode: { ...before.mode, ...size }, ...physical });
    const outputs = makeRoom(model.outputs, before, after);
    checkLayout(outputs);
    setOutputs(model, outputs);
  },
} satisfies Partial<Handlers>;
