// How a viewer's socket begins, stays alive and ends.

/** Where the socket is, below the base path. */
export const socketPath = 'socket';

/** The name of the `<meta>` element that tells a page which build it is from. */
export const buildMeta = 'waypane-build';

/** The server speaks at least this often, in milliseconds, so that proxies keep an idle socket and both ends notice a dead one. */
export const heartbeatInterval = 5000;

/** Why the server closed a socket. A viewer comes back after any code but `signedOut` and `dismissed`. */
export const CloseCode = {
  stopping: 1001,
  fault: 4400,
  /** The credential is missing, wrong, expired or revoked. */
  signedOut: 4401,
  /** An admin sent the viewer away. */
  dismissed: 4403,
  busy: 4429,
} as const;
export type CloseCode = (typeof CloseCode)[keyof typeof CloseCode];
