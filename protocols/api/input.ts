import { type Static, type TProperties, Type } from '@sinclair/typebox';
import { Coordinate, Id, OneOf, Strict } from '../common/schema.ts';

const { Optional } = Type;

const ButtonName = OneOf(['left', 'middle', 'right', 'back', 'forward']);
const WheelSteps = Type.Integer({ minimum: -100, maximum: 100 });

const step = <const Name extends string, Properties extends TProperties>(
  type: Name,
  description: string,
  properties: Properties,
) => Strict({ type: Type.Literal(type), ...properties }, { description });

export const InputStep = Type.Union([
  step('text', 'Types text, in any script. A line break is Enter.', { text: Type.String({ maxLength: 100_000 }) }),
  step('keys', 'Presses a combination, such as Ctrl+Shift+T.', { keys: Type.String({ maxLength: 64 }) }),
  step('move', 'Moves the pointer.', { x: Coordinate, y: Coordinate }),
  step('click', 'Moves the pointer and clicks, by default once and with the left button.', {
    x: Coordinate,
    y: Coordinate,
    button: Optional(ButtonName),
    count: Optional(Type.Integer({ minimum: 1, maximum: 3 })),
  }),
  step('button', 'Presses or releases a button, for a drag.', { button: ButtonName, pressed: Type.Boolean() }),
  step('scroll', 'Turns the wheel by steps, right and down.', { x: Optional(WheelSteps), y: Optional(WheelSteps) }),
  step('wait', 'Pauses.', { milliseconds: Type.Integer({ minimum: 0, maximum: 10_000 }) }),
]);
export type InputStep = Static<typeof InputStep>;

export const InputRequest = Strict({
  window: Optional(
    Type.Integer({ ...Id, description: 'Activates this window first. Positions then count from its content.' }),
  ),
  steps: Type.Array(InputStep, { minItems: 1, maxItems: 1000 }),
});
export type InputRequest = Static<typeof InputRequest>;
