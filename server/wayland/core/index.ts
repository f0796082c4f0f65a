export type { Client, ClientOptions } from './client.ts';
export { Display, type DisplayLog, type DisplayOptions } from './display.ts';
export { ProtocolError } from './errors.ts';
export type { Limits, Usage } from './limits.ts';
export type { Bind, Global, GlobalFilter, GlobalOptions } from './registry.ts';
export type { AnyResource, Handlers, Resource } from './resource.ts';
