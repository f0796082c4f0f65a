// `waypane/protocols`: the bindings of every protocol that waypane knows, and what further bindings are made of.
export { uintArray, uintsOf } from './codec.ts';
export * from './generated/index.ts';
export type { Enum, Interface, Message, Messages, New, Ref, UntypedId } from './interface.ts';
