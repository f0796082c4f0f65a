import { expect, test } from 'vitest';
import { Emitter } from './emitter.ts';
import { Scope } from './scope.ts';

test('an event reaches neither a listener that came during it nor one that left', () => {
  const emitter = new Emitter();
  const heard = [];
  emitter.on('bell', () => {
    heard.push('first');
    emitter.on('bell', () => heard.push('late'));
    leave();
  });
  const leave = emitter.on('bell', () => heard.push('gone'));

  emitter.emit('bell');

  expect(heard).toEqual(['first']);
});

test('a scope ends all that it owns once, the newest first, even if one of them fails', () => {
  const scope = new Scope();
  const ended = [];
  scope.own(() => ended.push('oldest'));
  scope.own(() => ended.push('early'))();
  scope.own(() => {
    throw new Error('broken');
  });
  scope.own(() => ended.push('newest'));

  expect(() => scope.close()).toThrow('broken');
  scope.own(() => ended.push('too late'));

  expect(ended).toEqual(['early', 'newest', 'oldest', 'too late']);
});
