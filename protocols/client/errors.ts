/** The connection to the server has ended, or could not be made. */
export class ConnectionError extends Error {
  override readonly name: string = 'ConnectionError';
}

/** The server ended the connection because a request broke a protocol's rules. */
export class ProtocolError extends ConnectionError {
  override readonly name = 'ProtocolError';
  /** The interface that defines `code`. */
  readonly interface: string;
  readonly code: number;

  constructor(interfaceName: string, code: number, message: string) {
    super(`${interfaceName} error ${code}: ${message}`);
    this.interface = interfaceName;
    this.code = code;
  }
}
