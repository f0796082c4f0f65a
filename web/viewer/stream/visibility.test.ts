import { expect, test } from 'vitest';
import { Stage } from '../../../server/desktop/testing/stage.ts';
import { hiddenWindows } from './visibility.ts';

test('a window is hidden only while opaque windows cover all of it', () => {
  const stage = new Stage();
  const open = (x, width, opaque) => {
    const id = stage.open({ decorated: false, width, height: 200, position: { x, y: 100 } });
    stage.run('commit-window', { id, size: { width, height: 200 }, shape: { opaque }, settled: true });
    return id;
  };
  const hidden = () => [...hiddenWindows(stage.state)];
  const below = open(100, 400, true);
  const left = open(100, 200, true);
  open(100, 400, false);
  expect(hidden()).toEqual([]);

  open(300, 200, true);
  expect(hidden()).toEqual([below]);

  stage.set(left, { minimized: true });
  expect(hidden()).toEqual([left]);
});
