import { type Rect, boundsOf } from '../../../protocols/common/geometry.ts';
import { wheelStep } from '../../../protocols/input/codes.ts';
import { WlPointer, ZwlrVirtualPointerManagerV1, type ZwlrVirtualPointerV1 } from '../../../protocols/wayland/index.ts';
import type { Input } from '../../input/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { deviceFor } from './client-device.ts';
import { alongAxis, axisStep, isAxis } from './scroll.ts';

/** A frame that is longer is delivered in parts. */
const longestFrame = 64;

/** zwlr_virtual_pointer_v1: a mouse for a trusted client. */
export function virtualPointer(display: Display, input: Input): Global {
  return display.addGlobal(ZwlrVirtualPointerManagerV1, { version: 2, trusted: true }, () => ({
    createVirtualPointer: (_seat, resource) => serve(resource, input, null),
    createVirtualPointerWithOutput: (_seat, output, resource) => serve(resource, input, output && outputNameOf(output)),
  }));
}

function serve(resource: Resource<ZwlrVirtualPointerV1>, input: Input, output: string | null): void {
  const { desktop } = input;
  const device = deviceFor(resource, input);
  const frame: (() => void)[] = [];
  /** The axes that have steps in this frame. A plain `axis` request beside those tells of the same movement. */
  const stepped = new Set<number>();
  let source: number | undefined;

  const endFrame = (): void => {
    for (const deliver of frame.splice(0)) deliver();
    stepped.clear();
    source = undefined;
  };
  const later = (deliver: () => void): void => {
    if (frame.push(deliver) >= longestFrame) endFrame();
  };
  const checkAxis = (axis: number): void => {
    if (!isAxis(axis)) throw resource.error('invalidAxis', `${axis} is not an axis`);
  };
  const scroll = (axis: number, value: number, steps?: number): void => {
    checkAxis(axis);
    if (steps !== undefined) stepped.add(axis);
    later(() => {
      if (steps === undefined && stepped.has(axis)) return;
      const wheel = steps !== undefined || source === WlPointer.AxisSource.wheel;
      const native = { ...alongAxis(axis, value), wheel };
      device.scroll({ ...alongAxis(axis, (steps ?? value / axisStep) * wheelStep), native });
    });
  };
  const area = (): Rect =>
    desktop.output(output ?? '') ?? boundsOf(desktop.state.outputs.filter(({ enabled }) => enabled));

  resource.handle({
    motion: (_time, x, y) => later(() => device.moveBy({ x, y })),
    motionAbsolute(_time, x, y, across, down) {
      const { x: left, y: top, width, height } = area();
      if (across && down) later(() => device.moveTo({ x: left + (x * width) / across, y: top + (y * height) / down }));
    },
    button: (_time, button, state) => later(() => device.button(button, state === WlPointer.ButtonState.pressed)),
    axis: (_time, axis, value) => scroll(axis, value),
    axisDiscrete: (_time, axis, value, steps) => scroll(axis, value, steps),
    // Clients are told of no fingers, so they wait for no stop.
    axisStop: (_time, axis) => checkAxis(axis),
    axisSource(code) {
      if (!Object.values(WlPointer.AxisSource).includes(code))
        throw resource.error('invalidAxisSource', `${code} is not an axis source`);
      source = code;
    },
    frame: endFrame,
  });
}
