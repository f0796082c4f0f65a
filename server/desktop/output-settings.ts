// From what a user asks of the outputs to a layout that holds, or to the reason why not.
import { WaypaneError } from '../../protocols/common/errors.ts';
import { equal } from '../../protocols/common/equal.ts';
import {
  type Size,
  areaOf,
  bottomOf,
  boundsOf,
  overlaps,
  rightOf,
  transformSize,
} from '../../protocols/common/geometry.ts';
import { maxCoordinate } from '../../protocols/common/schema.ts';
import type { Mode, Output, OutputSetting } from '../../protocols/desktop/output.ts';
import { edidOf, uuidOf } from './identity.ts';
import { assign } from './model.ts';

export const outputLimits = {
  /** In desktop units: room for the panel, a title bar and something below it. */
  minSide: 128,
  /** In pixels. */
  maxSide: 8192,
  /** Over all enabled outputs: eight at 4K. */
  maxPixels: 8 * 3840 * 2160,
};

const commonSizes = [
  [1024, 768],
  [1280, 720],
  [1280, 800],
  [1366, 768],
  [1600, 900],
  [1920, 1080],
  [1920, 1200],
  [2560, 1440],
  [3840, 2160],
] as const;
const commonModes: Mode[] = commonSizes.map(([width, height]) => ({ width, height, refresh: 60 }));

const scaled = ({ width, height }: Size, factor: number): Size => ({
  width: Math.round(width * factor),
  height: Math.round(height * factor),
});

/** Some applications size their text by the millimetres of an output. At 96 units an inch they agree with the rest. */
export const physicalSizeOf = ({ width, height }: Size): { physicalWidth: number; physicalHeight: number } => ({
  physicalWidth: Math.round((width * 25.4) / 96),
  physicalHeight: Math.round((height * 25.4) / 96),
});

function newOutput(name: string, x: number): Output {
  const rect = { x, y: 0, width: 1920, height: 1080 };
  return {
    name,
    ...rect,
    scale: 1,
    enabled: true,
    power: 'on',
    primary: false,
    transform: 'normal',
    followsViewer: false,
    mode: { width: rect.width, height: rect.height, refresh: 60 },
    modes: [],
    workArea: rect,
    uuid: uuidOf(name),
    make: 'waypane',
    model: 'Virtual',
    ...physicalSizeOf(rect),
    edid: '',
  };
}

function modeFor(before: Output, after: Output, { mode, width, height }: OutputSetting): Mode {
  const isResized = (width ?? before.width) !== before.width || (height ?? before.height) !== before.height;
  const isNewMode = mode && (mode.width !== before.mode.width || mode.height !== before.mode.height);
  if (isNewMode || (!isResized && (mode || !(width ?? height)))) return { ...before.mode, ...mode };
  const size = scaled({ width: width ?? before.width, height: height ?? before.height }, after.scale);
  return { ...transformSize(size, after.transform), refresh: mode?.refresh ?? before.mode.refresh };
}

export function applySetting(before: Output, setting: OutputSetting): Output {
  const { x, y, scale, transform, enabled, primary, power, followsViewer } = setting;
  const { uuid, make, model, physicalWidth, physicalHeight } = setting;
  const after = assign({ ...before }, { x, y, scale, transform, enabled, primary, power, followsViewer });
  assign(after, { uuid, make, model, physicalWidth, physicalHeight });
  const mode = modeFor(before, after, setting);
  return {
    ...after,
    ...scaled(transformSize(mode, after.transform), 1 / after.scale),
    mode,
    modes: commonModes.some((it) => equal(it, mode)) ? commonModes : [...commonModes, mode],
    edid: edidOf(after),
  };
}

const refusal = (field: string, message: string) => new WaypaneError('invalid', message, { field });

function checkOutput(output: Output, index: number, earlier: readonly Output[]): void {
  const { minSide, maxSide } = outputLimits;
  const { name, mode } = output;
  const field = `outputs[${index}]`;
  if (earlier.some((it) => it.name === name)) throw refusal(`${field}.name`, `Two outputs are named ${name}.`);
  if (Math.max(mode.width, mode.height) > maxSide)
    throw refusal(field, `${name} is too large at ${mode.width}×${mode.height} pixels: a side has at most ${maxSide}.`);
  if (Math.min(output.width, output.height) < minSide)
    throw refusal(field, `${name} is too small at ${output.width}×${output.height}: a side has at least ${minSide}.`);
  if (Math.max(rightOf(output), bottomOf(output)) > maxCoordinate)
    throw refusal(field, `${name} lies too far out: the desktop ends at ${maxCoordinate}.`);
  const other = output.enabled && earlier.find((it) => it.enabled && overlaps(it, output));
  if (other) throw refusal(field, `${other.name} and ${name} overlap. Move one of them.`);
}

export function checkLayout(outputs: readonly Output[]): void {
  outputs.forEach((output, index) => checkOutput(output, index, outputs.slice(0, index)));
  const enabled = outputs.filter((it) => it.enabled);
  if (!enabled.length) throw refusal('outputs', 'At least one output must be enabled.');
  if (enabled.reduce((sum, { mode }) => sum + areaOf(mode), 0) > outputLimits.maxPixels)
    throw refusal('outputs', `The outputs are too large together: at most ${outputLimits.maxPixels} pixels.`);
}

/** The outputs that `settings` make of `current`. A new one without a position goes to the right of the others. */
export function layoutFor(current: readonly Output[], settings: readonly OutputSetting[]): Output[] {
  const outputs: Output[] = [];
  for (const setting of settings) {
    const known = current.find(({ name }) => name === setting.name);
    const before = known ?? newOutput(setting.name, rightOf(boundsOf(outputs.filter((it) => it.enabled))));
    const sized = applySetting(before, setting);
    const panel = scaled(sized.mode, 1 / sized.scale);
    const output = known ? sized : applySetting(before, { ...physicalSizeOf(panel), ...setting });
    // A size that was chosen would be lost at the next viewer's arrival, so choosing one fixes it.
    const isChosen = !equal(output.mode, before.mode) || output.scale !== before.scale;
    outputs.push(isChosen && before.followsViewer ? { ...output, followsViewer: false } : output);
  }
  checkLayout(outputs);
  const enabled = outputs.filter((it) => it.enabled);
  const was = current.find((it) => it.primary)?.name;
  const primary = enabled.find((it) => it.primary && it.name !== was) ?? enabled.find((it) => it.primary) ?? enabled[0];
  return outputs.map((output) => ({ ...output, primary: output === primary }));
}
