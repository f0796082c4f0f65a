import type { AnyResource } from './resource.ts';

/** A client broke a protocol's rules. Thrown from a request handler, it is sent to that client and ends it. */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';
  /** The object whose interface defines `code`. */
  readonly resource: AnyResource;
  readonly code: number;

  constructor(resource: AnyResource, code: number, message: string) {
    super(message);
    this.resource = resource;
    this.code = code;
  }
}
