import { expect, test } from 'vitest';
import { Stage } from './testing/stage.ts';

const kinds = {
  windows: (desktop, pid) => () => desktop.run({ type: 'add-window', id: desktop.newViewId(), traits: { pid } }),
  popups(desktop, pid) {
    const popup = { owner: desktop.newViewId(), x: 0, y: 0, width: 10, height: 10 };
    desktop.run({ type: 'add-window', id: popup.owner, traits: { pid } });
    return () => desktop.run({ type: 'set-popup', popup: { ...popup, id: desktop.newViewId() } });
  },
};

test.for(Object.keys(kinds))('a process that opens %s without end leaves room for others', (kind) => {
  const { desktop } = new Stage();
  function fill(pid) {
    const open = kinds[kind](desktop, pid);
    for (let opened = 0; ; opened++) {
      try {
        open();
      } catch ({ message }) {
        return [opened, message];
      }
    }
  }

  desktop.batch(() => {
    expect(fill(1)).toEqual([3072, `The last 1024 ${kind} are for processes that have fewer than 64.`]);
    for (let pid = 2; pid <= 17; pid++) expect(fill(pid)[0]).toBe(64);
    expect(fill(18)).toEqual([0, `The desktop has 4096 ${kind} already. Close some first.`]);
  });
});
