// One system under test, with a real Chromium on a screen of its own, and a link between the two.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Processes, descendantsOf, end } from './processes.js';
import { SCREEN, Screen } from './screen.js';
import { systems } from './systems.js';
import { chromiumFlags, folder, workloads } from './workloads.js';

const display = 80;
export const serverPort = 18080;
const linkPort = 18081;
const nobody = { uid: 65534, gid: 65534 };

export async function until(what, seconds, holds) {
  for (const deadline = performance.now() + seconds * 1000; !(await holds()); await sleep(50))
    if (performance.now() > deadline) throw new Error(`no ${what} after ${seconds} s`);
}

export class Desk {
  processes = new Processes();
  home = mkdtempSync(join(tmpdir(), 'bench-'));
  #workload;
  #link;
  #press;

  constructor(name) {
    this.name = name;
    this.system = systems[name];
  }

  async open() {
    const { home, processes, system } = this;
    const log = openSync(join(folder, `${this.name}.log`), 'w');
    const stdio = ['ignore', log, log];
    const env = { ...process.env, HOME: home, XDG_RUNTIME_DIR: home, NO_AT_BRIDGE: '1' };
    const viewerEnv = { ...env, DISPLAY: `:${display}` };
    const screen = ['-screen', '0', `${SCREEN.width}x${SCREEN.height}x24`, '-fbdir', home, '-nocursor', '-noreset'];
    processes.start('display', 'Xvfb', [`:${display}`, ...screen], { stdio });
    await until('viewer display', 10, () => existsSync(`/tmp/.X11-unix/X${display}`));
    await sleep(500);
    processes.start('wm', 'openbox', [], { stdio, env: viewerEnv });
    this.screen = new Screen(join(home, 'Xvfb_screen0'));
    this.#press = processes.start('press', join(folder, 'press'), [], { env: viewerEnv, stdio: ['pipe', log, log] });
    const relay = [join(import.meta.dirname, 'link.js'), linkPort, serverPort];
    this.#link = processes.start('link', process.execPath, relay, { stdio: [...stdio, 'ipc'] });

    // The stage runs whatever is written to its pipe, so that one session serves all workloads.
    const stage = join(home, 'stage');
    execFileSync('mkfifo', ['-m', '644', join(home, 'cue')]);
    writeFileSync(stage, `#!/bin/sh\necho $$ > ${stage}.pid\nwhile :; do sh ${home}/cue; done\n`, { mode: 0o755 });
    system.configure?.(home);
    const user = system.unprivileged && process.getuid() === 0 ? nobody : {};
    if (user.uid) chmodSync(home, 0o777);
    processes.start('server', 'sh', ['-c', system.script({ stage, port: serverPort, home })], { stdio, env, ...user });
    await until('server', 30, () => fetch(`http://127.0.0.1:${serverPort}/`).then(Boolean, () => false));
    await until(
      'stage',
      30,
      () => existsSync(`${stage}.pid`) && (processes.stage = Number(readFileSync(`${stage}.pid`))),
    );
    const page = [`--user-data-dir=${home}/chromium`, `http://127.0.0.1:${linkPort}${system.path}`];
    processes.start('browser', 'chromium', [...chromiumFlags, ...page], { stdio, env: viewerEnv });
  }

  /** Has the desktop show a workload, with the keyboard. False if it cannot run there. */
  async show(workload) {
    const command = workloads[workload](this.system);
    if (!command || workload === this.#workload) return Boolean(command);
    await this.link({ oneWayMs: 0, mbit: Infinity });
    if (this.#workload) await end(descendantsOf(this.processes.stage)).then(() => sleep(1000));
    this.#workload = workload;
    await writeFile(join(this.home, 'cue'), `${command}\n`);
    await (workload === 'scene' ? this.#awaitScene() : this.#awaitMotion(workload));
    return true;
  }

  key(keysyms) {
    this.#press.stdin.write(`key ${keysyms}\n`);
  }

  /** Gives the link a new shape, if any, and returns the bytes that have gone downstream. */
  async link(shape) {
    this.#link.send({ shape });
    return (await once(this.#link, 'message'))[0];
  }

  /** Keeps the screen as it is now, for a look at what was measured. */
  keepScreen(label) {
    copyFileSync(join(this.home, 'Xvfb_screen0'), join(folder, `${this.name} ${label}.xwd`));
  }

  async close() {
    await this.processes.stop();
    rmSync(this.home, { recursive: true, force: true });
  }

  async #awaitScene() {
    await until('scene on the screen', 40, () => this.screen.findScene());
    this.#press.stdin.write('click 1700 900\n');
    await sleep(4000);
    this.screen.findScene();
    this.key('a');
    await until('answer to a key', 5, () => this.screen.counter('keys') === 1);
  }

  async #awaitMotion(workload) {
    this.screen.origin = { x: 0, y: 0 };
    let [last, changes] = [this.screen.bodySample(), 0];
    await until(`motion from ${workload}`, 40, () => {
      const sample = this.screen.bodySample();
      changes += Number(!sample.equals(last));
      last = sample;
      return changes > 8;
    });
  }
}
