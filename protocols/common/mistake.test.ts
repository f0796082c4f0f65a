import { Type } from '@sinclair/typebox';
import { expect, test } from 'vitest';
import { UserCommand } from '../desktop/command.ts';
import { firstMistake } from './mistake.ts';

test.each([
  [
    { type: 'set-outputs', outputs: [{ name: 'A' }, { name: 'B', scale: 40 }] },
    'outputs[1].scale must be between 0.5 and 4, not 40.',
  ],
  [{ type: 'move', id: 1, x: 1.5, y: 0 }, 'x must be a whole number (between -65535 and 65535), not 1.5.'],
  [{ type: 'move', id: 1, x: 1 }, 'y is missing.'],
  [{ type: 'close', id: 1, force: true }, 'force is not a known key. Choose from type, id.'],
  [{ type: 'set-power', mode: 'dim' }, 'mode must be "on", "standby", "suspend" or "off", not "dim".'],
  [{ type: 'add-workspace', name: 'x'.repeat(65) }, 'name must have at most 64 characters.'],
  [{}, 'type is missing.'],
  ['close', 'The command must be an object, not "close".'],
])('%j is refused with its cause', (command, message) => {
  expect(firstMistake(UserCommand, command, 'The command')?.message).toBe(message);
});

test('an unknown tag lists the known ones', () => {
  expect(firstMistake(UserCommand, { type: 'fly' })?.message).toMatch(/^type must be "activate", .*, not "fly"\.$/);
});

test('the path leads to the value, whatever its keys hold', () => {
  const schema = Type.Record(Type.String(), Type.Array(Type.Boolean()));
  expect(firstMistake(schema, { 'a/b~c': [true, 1] })?.path).toEqual(['a/b~c', 1]);
  expect(firstMistake(schema, { 'a/b~c': [true] })).toBeUndefined();
});
