// `waypane/client`: a Wayland client library. The interfaces to bind are in `waypane/protocols`.
export { duplicateFd } from '../../native/socket.ts';
export { connect, type Connection, type ConnectOptions } from './connection.ts';
export { ConnectionError, ProtocolError } from './errors.ts';
export type { AnyProxy, Proxy } from './proxy.ts';
export type { BindOptions, Global, Registry } from './registry.ts';
export { type ShmBuffer, ShmPool } from './shm-pool.ts';
