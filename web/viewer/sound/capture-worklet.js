/* global AudioWorkletProcessor, registerProcessor */

/** Gathers the microphone's samples into blocks of one packet each, on the audio thread. */
class Capture extends AudioWorkletProcessor {
  #block;
  #filled = 0;

  constructor({ processorOptions: { blockLength } }) {
    super();
    this.#block = new Float32Array(blockLength);
  }

  process([[samples = []]]) {
    for (const sample of samples) {
      this.#block[this.#filled++] = sample;
      if (this.#filled < this.#block.length) continue;
      this.port.postMessage(this.#block);
      this.#filled = 0;
    }
    return true;
  }
}

registerProcessor('capture', Capture);
