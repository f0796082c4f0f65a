// Serves a protocol of its own to one child, which nothing else can reach. The bindings come from:
//   waypane scan counter.xml --out generated
import { spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import { join } from 'node:path';
import { Display } from 'waypane/server';
import { ExampleCounterManager } from './generated/counter.js';

const display = new Display();

display.addGlobal(ExampleCounterManager, { version: 1 }, () => ({
  createCounter(counter, label) {
    let total = 0;
    counter.own(() => console.log(`server: ${label} ended at ${total}`));
    counter.handle({
      add(amount) {
        if (total + amount < 0) throw counter.error('negative', `there are only ${total} ${label}`);
        counter.total((total += amount));
      },
    });
  },
}));

const { fd } = display.createClientPair();
spawn(process.execPath, [join(import.meta.dirname, 'child.js')], {
  env: { ...process.env, WAYLAND_SOCKET: '3' },
  stdio: ['ignore', 'inherit', 'inherit', fd],
});
closeSync(fd);
