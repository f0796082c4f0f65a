import type { Point } from '../../../protocols/common/geometry.ts';
import { wheelStep } from '../../../protocols/input/codes.ts';
import { WlPointer } from '../../../protocols/wayland/index.ts';
import type { Scroll } from '../../input/events.ts';
import type { Resource } from '../core/index.ts';
import { timestamp } from './serials.ts';

/** What GTK, Qt and Xwayland take for one step of the wheel, in the unit of wl_pointer.axis. */
export const axisStep = 10;

const value120Since = 8;

export const isAxis = (axis: number): boolean => Object.values(WlPointer.Axis).includes(axis);

export const alongAxis = (axis: number, distance: number): Point =>
  axis === WlPointer.Axis.horizontalScroll ? { x: distance, y: 0 } : { x: 0, y: distance };

/**
 * The axis events for whole 120ths of a step. To a newer client everything is a fine wheel. An older
 * one gets whole steps as a wheel's, and the rest as smooth scrolling over the same distance.
 */
export function sendScroll(pointer: Resource<WlPointer>, { x, y, native }: Scroll): void {
  const isFine = pointer.version >= value120Since;
  const isStepped = x % wheelStep === 0 && y % wheelStep === 0;
  const isWheel = native?.wheel ?? (isFine || isStepped);
  pointer.axisSource(isWheel ? WlPointer.AxisSource.wheel : WlPointer.AxisSource.continuous);
  const axes = [
    [WlPointer.Axis.horizontalScroll, x, native?.x],
    [WlPointer.Axis.verticalScroll, y, native?.y],
  ] as const;
  for (const [axis, distance, value] of axes) {
    if (!distance) continue;
    if (isWheel && isFine) pointer.axisValue120(axis, distance);
    else if (isWheel && isStepped) pointer.axisDiscrete(axis, distance / wheelStep);
    pointer.axis(timestamp(), axis, value ?? (distance / wheelStep) * axisStep);
  }
  pointer.frame();
}
