import { expect, test } from 'vitest';
import { scrollOf } from './wheel.ts';

test.for([
  ['a notch in Chromium on Linux', { deltaMode: 0, deltaY: 120, wheelDeltaY: -120 }, 120],
  ['two in Chromium on Windows', { deltaMode: 0, deltaY: -200, wheelDeltaY: 240 }, -240],
  ['one in Firefox, set to six lines', { deltaMode: 1, deltaY: 6, wheelDeltaY: -120 }, 120],
  ['three lines', { deltaMode: 1, deltaY: 3 }, 120],
  ['a fast wheel, merged into one event', { deltaMode: 0, deltaY: 480, wheelDeltaY: -120 }, 480],
  ['a touchpad', { deltaMode: 0, deltaY: 40, wheelDeltaY: -120 }, 40],
  ['Shift on a Mac', { deltaMode: 0, deltaX: 120, deltaY: 0, shiftKey: true }, 120],
  ['a page', { deltaMode: 2, deltaY: 1 }, 960],
])('%s', ([, event, y]) => expect(scrollOf({ deltaX: 0, ...event })).toEqual({ x: 0, y }));
