import { Value } from '@sinclair/typebox/value';
import { WaypaneError } from '../../../protocols/common/errors.ts';
import { UserCommand } from '../../../protocols/desktop/command.ts';
import type { Desktop } from '../../desktop/desktop.ts';
import { layoutFor } from '../../desktop/output-settings.ts';
import type { OutputSetting } from '../../../protocols/desktop/output.ts';

function succeeds(command: UserCommand, action: () => unknown): boolean {
  if (!Value.Check(UserCommand, command)) return false;
  try {
    action();
    return true;
  } catch (error) {
    if (error instanceof WaypaneError) return false;
    throw error;
  }
}

/**
 * Runs a command for a trusted client, and says whether it was accepted. These protocols leave the compositor free to
 * refuse, and a client may name a window or an output that has just gone, so a refusal is no protocol error.
 */
export const request = (desktop: Desktop, command: UserCommand): boolean =>
  succeeds(command, () => desktop.run(command));

export const wouldAcceptOutputs = (desktop: Desktop, outputs: OutputSetting[]): boolean =>
  succeeds({ type: 'set-outputs', outputs }, () => layoutFor(desktop.state.outputs, outputs));
