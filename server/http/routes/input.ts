import { setTimeout as sleep } from 'node:timers/promises';
import { InputRequest, type InputStep } from '../../../protocols/api/input.ts';
import { WaypaneError, messageOf } from '../../../protocols/common/errors.ts';
import type { Point } from '../../../protocols/common/geometry.ts';
import { Button, wheelStep } from '../../../protocols/input/codes.ts';
import { parseChord } from '../../base/chord.ts';
import type { Device } from '../../input/index.ts';
import type { Context } from '../context.ts';
import { type Api, noContent } from '../route.ts';

export function inputRoutes(api: Api, { input }: Context): void {
  api.post(
    '/input',
    {
      config: { needs: 'input', atOnce: 64 },
      schema: {
        summary: 'Type, press keys, click, drag and scroll',
        description: 'Answers once every step was delivered. Whatever is still held then is released.',
        body: InputRequest,
        response: noContent,
      },
    },
    async ({ access, scope, body: { window: id, steps } }, reply) => {
      steps.forEach(checkKeys);
      if (id !== undefined) access.run({ type: 'activate', id });

      const originNow = (): Point => {
        const origin = id === undefined ? { x: 0, y: 0 } : access.state.windows.find((window) => window.id === id);
        if (!origin) throw new WaypaneError('not-found', `Window ${id} has closed.`);
        return origin;
      };
      const device = input.createDevice({ access });
      scope.own(() => device.close());
      for (const step of steps) {
        if (scope.closed) break;
        await perform(step, device, originNow());
        await device.settled();
      }
      return reply.code(204).send();
    },
  );
}

/** Before the first step, so that a mistake in the last one changes nothing. */
function checkKeys(step: InputStep, index: number): void {
  if (step.type !== 'keys') return;
  const field = `steps[${index}].keys`;
  try {
    if (!('symbol' in parseChord(step.keys))) throw new Error(`${JSON.stringify(step.keys)} does not end in a key.`);
  } catch (cause) {
    throw new WaypaneError('invalid', `${field}: ${messageOf(cause)}`, { field, cause });
  }
}

async function perform(step: InputStep, device: Device, origin: Point): Promise<void> {
  const moveTo = ({ x, y }: Point): void => device.moveTo({ x: origin.x + x, y: origin.y + y });
  switch (step.type) {
    case 'text':
      return device.type(step.text);
    case 'keys':
      return device.press(step.keys);
    case 'move':
      return moveTo(step);
    case 'click':
      moveTo(step);
      for (let click = 0; click < (step.count ?? 1); click++) {
        for (const pressed of [true, false]) device.button(Button[step.button ?? 'left'], pressed);
      }
      return;
    case 'button':
      return device.button(Button[step.button], step.pressed);
    case 'scroll':
      return device.scroll({ x: (step.x ?? 0) * wheelStep, y: (step.y ?? 0) * wheelStep });
    case 'wait':
      return sleep(step.milliseconds);
  }
}
