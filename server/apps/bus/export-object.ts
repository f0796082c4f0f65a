// The library's own way to export an object needs decorators, which Node does not run; its stand-in for them loses
// every member (seen in 0.11.3). Its messages are all that this needs.
import { Message, type MessageBus } from '@jellybrick/dbus-next';

/** The D-Bus type of each argument. */
type Types = readonly string[];

interface Method {
  readonly takes: Types;
  readonly gives: Types;
  readonly run: (...args: never) => unknown[];
}

interface Members<Signal extends string> {
  readonly methods: Readonly<Record<string, Method>>;
  readonly signals: Readonly<Record<Signal, Types>>;
}

const introspectable = 'org.freedesktop.DBus.Introspectable';

/** Serves one interface at `path`, and returns the way to send its signals. */
export function exportObject<Signal extends string>(
  bus: MessageBus,
  path: string,
  name: string,
  members: Members<Signal>,
): (signal: Signal, ...args: unknown[]) => void {
  const methods = new Map(Object.entries(members.methods));
  const introspect: Method = { takes: [], gives: ['s'], run: () => [describe(name, members)] };

  bus.addMethodHandler((call: Message) => {
    const own = (call.interface || name) === name ? methods.get(call.member) : undefined;
    const method = call.interface === introspectable && call.member === 'Introspect' ? introspect : own;
    if (call.path !== path || !method || method.takes.join('') !== call.signature) return false;
    bus.send(Message.newMethodReturn(call, method.gives.join(''), method.run(...(call.body as never))));
    return true;
  });
  return (signal, ...args) => bus.send(Message.newSignal(path, name, signal, members.signals[signal].join(''), args));
}

function describe(name: string, { methods, signals }: Members<string>): string {
  const args = (types: Types, direction: string): string =>
    types.map((type) => `<arg type="${type}" direction="${direction}"/>`).join('');
  const members = [
    ...Object.entries(methods).map(
      ([method, { takes, gives }]) => `<method name="${method}">${args(takes, 'in')}${args(gives, 'out')}</method>`,
    ),
    ...Object.entries(signals).map(([signal, types]) => `<signal name="${signal}">${args(types, 'out')}</signal>`),
  ];
  return `<node><interface name="${name}">${members.join('')}</interface></node>`;
}
