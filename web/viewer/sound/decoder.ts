import { type Coding, packetMs, readSoundPacket, sampleRate } from '../../../protocols/viewer/sound-packet.ts';

/** The left channel and the right. */
export type Samples = Float32Array<ArrayBuffer>[];

const opus = { codec: 'opus', sampleRate, numberOfChannels: 2 };

/** WebCodecs exists on secure pages only. */
export async function bestCoding(): Promise<Coding> {
  if (typeof AudioDecoder === 'undefined') return 'pcm';
  const support = await AudioDecoder.isConfigSupported(opus).catch(() => undefined);
  return support?.supported ? 'opus' : 'pcm';
}

/** Turns packets of either coding into samples. */
export class Decoder {
  readonly #output: (samples: Samples) => void;
  #opus: AudioDecoder | undefined;
  #timestamp = 0;

  constructor(output: (samples: Samples) => void) {
    this.#output = output;
  }

  decode(packet: Uint8Array): void {
    const { coding, payload } = readSoundPacket(packet);
    if (coding === 'pcm') return this.#output(fromPcm(payload));
    // An error closes a decoder, and costs one packet.
    if (this.#opus?.state !== 'configured') {
      this.#opus = new AudioDecoder({ output: (data) => this.#output(fromAudioData(data)), error: () => undefined });
      this.#opus.configure(opus);
    }
    this.#opus.decode(new EncodedAudioChunk({ type: 'key', timestamp: this.#timestamp, data: payload }));
    this.#timestamp += packetMs * 1000;
  }

  close(): void {
    if (this.#opus?.state === 'configured') this.#opus.close();
  }
}

function fromPcm({ buffer, byteOffset, length }: Uint8Array): Samples {
  const view = new DataView(buffer, byteOffset, length);
  return [0, 2].map((side) => new Float32Array(length / 4).map((_, i) => view.getInt16(i * 4 + side, true) / 0x8000));
}

function fromAudioData(data: AudioData): Samples {
  const samples = [0, 1].map((planeIndex) => {
    const plane = new Float32Array(data.numberOfFrames);
    data.copyTo(plane, { planeIndex, format: 'f32-planar' });
    return plane;
  });
  data.close();
  return samples;
}
