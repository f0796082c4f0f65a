import type { AnyResource, Client } from '../core/index.ts';

const nobody: ReadonlySet<never> = new Set();

/** Resources of one interface, by client: input goes to all that the focused client has. */
export class Audience<Member extends AnyResource> {
  readonly #members = new WeakMap<Client, Set<Member>>();

  add(member: Member): void {
    const members = this.#members.get(member.client) ?? new Set();
    this.#members.set(member.client, members.add(member));
    member.own(() => members.delete(member));
  }

  of(client: Client | undefined): ReadonlySet<Member> {
    return (client && this.#members.get(client)) ?? nobody;
  }
}
