import { clamp } from '../../../protocols/common/geometry.ts';
import type { Scope } from '../../../protocols/common/scope.ts';
import { packetMs, samplesPerPacket, soundPacket } from '../../../protocols/viewer/sound-packet.ts';
import { stretch } from './playout.ts';

const refusals: Record<string, string> = {
  NotAllowedError: 'The browser did not allow the microphone. Allow it in the settings for this site.',
  NotFoundError: 'The browser found no microphone.',
  NotReadableError: 'The microphone is in use by another program.',
};

/** Sends the microphone until `scope` closes, and closes it if the device goes away. */
export async function captureMicrophone(scope: Scope, send: (packet: Uint8Array<ArrayBuffer>) => void): Promise<void> {
  const stream = await navigator.mediaDevices.getUserMedia({ audio: true }).catch((cause: DOMException) => {
    throw new Error(refusals[cause.name] ?? `The microphone could not be opened: ${cause.message}`, { cause });
  });
  for (const track of stream.getTracks()) {
    track.onended = () => scope.close();
    scope.own(() => track.stop());
  }
  if (scope.closed) return;

  // At the device's own rate: Firefox connects a microphone to no other.
  const context = new AudioContext();
  scope.own(() => void context.close());
  await context.audioWorklet.addModule(new URL('./capture-worklet.js', import.meta.url));
  if (scope.closed) return;

  const capture = new AudioWorkletNode(context, 'capture', {
    numberOfOutputs: 0,
    channelCount: 1,
    channelCountMode: 'explicit',
    processorOptions: { blockLength: Math.round((context.sampleRate * packetMs) / 1000) },
  });
  capture.port.onmessage = ({ data }: MessageEvent<Float32Array<ArrayBuffer>>) => {
    const samples = Int16Array.from(stretch(data, samplesPerPacket), (level) => clamp(level, -1, 1) * 0x7fff);
    if (!scope.closed) send(soundPacket('pcm', new Uint8Array(samples.buffer)));
  };
  context.createMediaStreamSource(stream).connect(capture);
}
