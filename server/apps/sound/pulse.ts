import { mkdirSync } from 'node:fs';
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
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.address = `unix:${socket}`;
    this.env = {
      PATH: process.env.PATH,
      HOME: folder,
      XDG_RUNTIME_DIR: paths.runtime,
      PULSE_SERVER: this.address,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    };

    const format = `format=s16le rate=${sampleRate}`;
    const modules = [
      // Recording a null sink's monitor would keep it mixing silence. A pipe sink sleeps when nothing plays.
      `pipe-sink file=${speakers} use_system_clock_for_timing=yes sink_name=speakers ${format} channels=2 ` +
        'sink_properties=device.description=Speakers',
      `null-sink sink_name=${microphoneSink} ${format} channels=1 norewinds=yes ` +
        'sink_properties=device.description=Microphone-feed',
      `remap-source master=${microphoneSink}.monitor source_name=microphone ` +
        'source_properties=device.description=Microphone',
      'suspend-on-idle timeout=1',
      // The folder is private, so whoever reaches the socket is the user.
      `native-protocol-unix socket=${socket} auth-anonymous=yes auth-cookie-enabled=no`,
    ];
    const options = ['-n', '--daemonize=no', '--use-pid-file=no', '--exit-idle-time=30', '--log-target=stderr'];
    const priority = ['--realtime=no', '--high-priority=no'];
    const command = [program, ...options, ...priority, ...modules.map((module) => `--load=module-${module}`)];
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
