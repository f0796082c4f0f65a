import type { Scope } from '../../../protocols/common/scope.ts';
import type { Log } from '../../base/log.ts';
import type { Paths } from '../../base/paths.ts';
import { findProgram } from '../../base/programs.ts';
import type { Viewer } from '../../desktop/viewer.ts';
import { attachMicrophone } from './microphone.ts';
import { Pulse } from './pulse.ts';
import { Speakers } from './speakers.ts';

export interface Sound {
  /** Null where PulseAudio is not installed. */
  readonly pulse: Pulse | null;
  attach(viewer: Viewer): void;
}

export function startSound(needs: { paths: Paths; log: Log; scope: Scope }): Sound {
  const program = findProgram('pulseaudio');
  if (!program) needs.log.warn('There is no sound. Install pulseaudio to have it.');
  const pulse = program ? new Pulse(program, needs) : null;
  const speakers = new Speakers(needs);
  pulse?.on('frame', (frame) => speakers.play(frame));
  return {
    pulse,
    attach(viewer) {
      viewer.send('sound', { available: pulse !== null });
      speakers.attach(viewer);
      if (pulse) attachMicrophone(viewer, pulse, needs.log);
    },
  };
}
