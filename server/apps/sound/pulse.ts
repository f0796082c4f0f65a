import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Emitter } from '../../../protocols/common/emitter.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import { sampleRate, samplesPerPacket } from '../../../protocols/viewer/sound-packet.ts';
import type { Log } from '../../base/log.ts';
import type { Paths } from '../../base/paths.ts';
import { Daemon } from '../process/daemon.ts';
import { openFifo } from '../process/fifo.ts';
import { inChunks } from './chunks.ts';

/** One packet's worth of 16-bit stereo. */
export const frameBytes = samplesPerPacket * 4;

/** What is played into this sink comes out of the applications' microphone. */
export const microphoneSink = 'microphone-feed';

const options =
  '--daemonize=no --use-pid-file=no --exit-idle-time=30 --realtime=no --high-priority=no --log-target=stderr';

const format = `format=s16le rate=${sampleRate}`;

// Recording a null sink's monitor would keep it mixing silence for ever, whereas a pipe sink sleeps when nothing
// plays. The socket's folder is private, so whoever reaches it is the user.
const scriptFor = (socket: string, speakers: string): string => `
load-module module-pipe-sink sink_name=speakers file=${speakers} use_system_clock_for_timing=yes ${format} channels=2
load-module module-null-sink sink_name=${microphoneSink} norewinds=yes ${format} channels=1
load-module module-remap-source source_name=microphone master=${microphoneSink}.monitor
update-sink-proplist speakers device.description="Browser"
update-sink-proplist ${microphoneSink} device.description="Into the microphone"
update-source-proplist microphone device.description="Browser microphone"
set-default-sink speakers
set-default-source microphone
load-module module-suspend-on-idle timeout=1
load-module module-native-protocol-unix socket=${socket} auth-anonymous=yes auth-cookie-enabled=no
`;

/** The desktop's own PulseAudio. It starts for its first client, and ends a while after its last. */
export class Pulse extends Emitter<{ frame: [Buffer] }> {
  readonly address: string;
  /** For PulseAudio's own programs, which would otherwise wake the session bus and Xwayland. */
  readonly env: NodeJS.ProcessEnv;
  readonly #daemon: Daemon;

  constructor(program: string, { paths, log, scope }: { paths: Paths; log: Log; scope: Scope }) {
    super();
    const folder = join(paths.runtime, 'pulse');
    const [socket, speakers] = [join(folder, 'native'), join(folder, 'speakers.fifo')];
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.address = `unix:${socket}`;
    this.env = {
      PATH: process.env.PATH,
      HOME: folder,
      XDG_RUNTIME_DIR: paths.runtime,
      PULSE_SERVER: this.address,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    };

    const script = join(folder, 'desktop.pa');
    writeFileSync(script, scriptFor(socket, speakers));
    const command = [program, '-n', `--file=${script}`, ...options.split(' ')];
    this.#daemon = new Daemon({ socket, describe: () => ({ command, env: this.env }), log, scope });

    // A pipe for each run, so that one that is killed in mid-sample does not shift all samples of the next.
    let run = new Scope();
    scope.own(() => run.close());
    this.#daemon.on('end', () => run.close());
    this.#daemon.on('starting', () => {
      run.close();
      const take = inChunks(frameBytes, (frame) => this.emit('frame', frame));
      openFifo(speakers, (run = new Scope())).on('data', take);
    });
  }

  /** Forgets the volumes that were set. */
  restart(): Promise<void> {
    return this.#daemon.restart();
  }
}
