import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Emitter } from '../../protocols/common/emitter.ts';
import { Scope } from '../../protocols/common/scope.ts';
import { ConfigStore } from '../config/store.ts';
import { Desktop } from '../desktop/desktop.ts';
import { startIdle } from './idle-stages.ts';
import { Idle } from './idle.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTime(seconds * 1000);

describe('a timeout', () => {
  function timeoutOf(seconds) {
    const idle = new Idle();
    const heard = [];
    const timeout = idle.after(seconds * 1000, { idle: () => heard.push('idle'), resume: () => heard.push('resume') });
    return { idle, heard, timeout };
  }

  test('counts from the last activity, and resumes at the next', () => {
    const { idle, heard } = timeoutOf(10);

    pass(9);
    idle.activity();
    pass(9);
    expect(heard).toEqual([]);
    pass(1);
    expect(heard).toEqual(['idle']);
    expect(vi.getTimerCount()).toBe(0);
    idle.activity();
    idle.activity();

    expect(heard).toEqual(['idle', 'resume']);
  });

  test('starts afresh when the last inhibitor ends', () => {
    const { idle, heard } = timeoutOf(10);
    const [first, second] = [idle.inhibit(), idle.inhibit()];

    first();
    pass(60);
    second();
    pass(9);
    expect(heard).toEqual([]);
    pass(1);

    expect(heard).toEqual(['idle']);
  });

  test('may be longer than a timer can be', () => {
    const { heard } = timeoutOf(40 * 86_400);

    pass(39 * 86_400);
    expect(heard).toEqual([]);
    pass(86_400);

    expect(heard).toEqual(['idle']);
  });

  test('stays closed', () => {
    const { heard, timeout } = timeoutOf(1);

    timeout.close();
    timeout.restart();
    pass(2);

    expect(heard).toEqual([]);
  });
});

describe('the stages', () => {
  function desktopWith(idle) {
    const [desktop, config, input] = [new Desktop(), new ConfigStore({ idle }), new Emitter()];
    startIdle({ desktop, config, input, scope: new Scope() });
    return { desktop, config, input, power: () => desktop.state.outputs[0].power };
  }

  test('follow each other, from the last input', () => {
    const { input, power } = desktopWith({ standby: 10, suspend: 20, off: 30 });
    pass(5);
    input.emit('activity');

    const seen = [9, 1, 10, 10].map((seconds) => (pass(seconds), power()));

    expect(seen).toEqual(['on', 'standby', 'suspend', 'off']);
  });

  test('never make an output that is off any brighter', () => {
    const { desktop, power } = desktopWith({ standby: 10 });

    desktop.run({ type: 'set-power', mode: 'off' });
    pass(10);

    expect(power()).toBe('off');
  });

  test('start again for an output that a command turns on', () => {
    const { desktop, power } = desktopWith({ off: 10 });
    pass(10);

    desktop.run({ type: 'set-power', mode: 'on' });
    pass(10);

    expect(power()).toBe('off');
  });

  test('need no timer until the config asks for one', async () => {
    const { config, power } = desktopWith({});
    expect(vi.getTimerCount()).toBe(0);

    await config.update({ idle: { suspend: 5 } });
    pass(5);

    expect(power()).toBe('suspend');
  });
});
