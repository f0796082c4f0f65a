/** What one client may hold or ask for. Past any of these it is disconnected. */
export const defaultLimits = {
  objects: 65_536,
  /** Descriptors that wait in its connection, in each direction. */
  queuedFds: 512,
  /** Events that it has not read, beyond what the kernel buffers. */
  unreadBytes: 4 * 2 ** 20,
  /** Shared memory pools. */
  mappings: 4096,
  mappedBytes: 8 * 2 ** 30,
  /** The server's own copies of its surfaces. */
  pixelBytes: 4 * 2 ** 30,
  /** The width or height of a buffer or a surface. */
  surfaceSize: 16_384,
  subsurfaceDepth: 32,
  regionRects: 4096,
};

export type Limits = Readonly<typeof defaultLimits>;

/** How much a client holds of the things that add up. */
export type Usage = Record<'objects' | 'mappings' | 'mappedBytes' | 'pixelBytes', number>;

export const displayLimits = {
  clients: 1024,
  /** On listening sockets, so that one application cannot take every place. */
  clientsPerProcess: 256,
  /** A process has some 65,000, and Node dies without any to spare. */
  mappings: 40_000,
};
