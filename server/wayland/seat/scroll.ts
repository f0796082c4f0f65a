import type { Point } from '../../../protocols/common/geometry.ts';
import { wheelStep } from '../../../protocols/input/codes.ts';
import { WlPointer } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { timestamp } from './serials.ts';

/** What GTK, Qt and Xwayland take for one step of the wheel, in the unit of wl_pointer.axis. */
export const axisStep = 10;

const value120Since = 8;

export const alongAxis = (axis: number, distance: number): Point =>
  axis === WlPointer.Axis.horizontalScroll ? { x: distance, y: 0 } : { x: 0, y: distance };

/**
 * The axis events for `delta`, which is in whole 120ths of a step. To a newer client everything is a fine wheel. An older
 * one gets whole steps as a wheel's, and the rest as smooth scrolling over the same distance.
 */
export function sendScroll(pointer: Resource<WlPointer>, delta: Point): void {
  const isFine = pointer.version >= value120Since;
  const isStepped = delta.x % wheelStep === 0 && delta.y % wheelStep === 0;
  pointer.axisSource(isFine || isStepped ? WlPointer.AxisSource.wheel : WlPointer.AxisSource.continuous);
  const axes = [
    [WlPointer.Axis.horizontalScroll, delta.x],
    [WlPointer.Axis.verticalScroll, delta.y],
  ] as const;
  for (const [axis, distance] of axes) {
    if (!distance) continue;
    if (isFine) pointer.axisValue120(axis, distance);
    else if (isStepped) pointer.axisDiscrete(axis, distance / wheelStep);
    pointer.axis(timestamp(), axis, (distance / wheelStep) * axisStep);
  }
  pointer.frame();
}
