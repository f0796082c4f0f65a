// What only the command line asks of a running desktop, over its control socket. Internal.
import { type Static, Type } from '@sinclair/typebox';

export const HandOver = Type.Object({ command: Type.Array(Type.String()), cwd: Type.String() });
export type HandOver = Static<typeof HandOver>;

/** The ways into a desktop. */
export interface Entrances {
  readonly url: string;
  /** Where it listens, which a proxy's `url` does not tell. */
  readonly port: number;
  readonly adminToken: string;
  /** The user gave the admin token, and so has no need to see it printed. */
  readonly tokenWasChosen: boolean;
  readonly kioskToken: string | null;
}
