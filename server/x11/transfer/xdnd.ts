// What both directions of XDND share.
import { Action } from '../../wayland/transfer/drag.ts';
import { type XServer, none } from '../protocol/x-server.ts';

export const xdndVersion = 5;

const actionAtoms = ({ atoms }: XServer): [action: number, atom: number][] => [
  [Action.copy, atoms.XdndActionCopy],
  [Action.move, atoms.XdndActionMove],
  [Action.ask, atoms.XdndActionAsk],
];

export const atomOfAction = (x: XServer, action: number): number =>
  actionAtoms(x).find(([it]) => it === action)?.[1] ?? none;

/** Linking and private actions leave the original in place, so to a Wayland client they are copies. */
export const actionOfAtom = (x: XServer, atom: number): number =>
  actionAtoms(x).find(([, it]) => it === atom)?.[0] ?? Action.copy;
