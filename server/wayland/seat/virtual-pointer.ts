import { type Rect, boundsOf } from '../../../protocols/common/geometry.ts';
import { wheelStep } from '../../../protocols/input/codes.ts';
import { WlPointer, ZwlrVirtualPointerManagerV1, type ZwlrVirtualPointerV1 } from '../../../protocols/wayland/index.ts';
import type { Input } from '../../input/index.ts';
import type { Display, Global, Resource } from '../core/index.ts';
import { outputNameOf } from '../output/output.ts';
import { deviceFor } from './client-device.ts';
import { alongAxis, axisStep } from './scroll.ts';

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
  /** By axis, until the frame ends. */
  const scrolled = new Map<number, number>();

  const area = (): Rect =>
    desktop.output(output ?? '') ?? boundsOf(desktop.state.outputs.filter(({ enabled }) => enabled));
  const checked = (axis: number): number => {
    if (!Object.values(WlPointer.Axis).includes(axis)) throw resource.error('invalidAxis', `${axis} is not an axis`);
    return axis;
  };

  resource.handle({
    motion: (_time, x, y) => device.moveBy({ x, y }),
    motionAbsolute(_time, x, y, across, down) {
      const { x: left, y: top, width, height } = area();
      if (across && down) device.moveTo({ x: left + (x / across) * width, y: top + (y / down) * height });
    },
    button: (_time, button, state) => device.button(button, state === WlPointer.ButtonState.pressed),
    axis: (_time, axis, value) => scrolled.set(checked(axis), (value / axisStep) * wheelStep),
    axisDiscrete: (_time, axis, _value, steps) => scrolled.set(checked(axis), steps * wheelStep),
    axisStop: (_time, axis) => checked(axis),
    axisSource(source) {
      if (!Object.values(WlPointer.AxisSource).includes(source))
        throw resource.error('invalidAxisSource', `${source} is not an axis source`);
    },
    frame() {
      for (const [axis, distance] of scrolled) device.scroll(alongAxis(axis, distance));
      scrolled.clear();
    },
  });
}
