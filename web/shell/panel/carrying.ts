// Dragging a task or a miniature onto a workspace.
import type { ViewId } from '../../../protocols/desktop/window.ts';

const type = 'application/x-waypane-window';

export const carry = ({ dataTransfer }: DragEvent, id: ViewId): void => dataTransfer?.setData(type, String(id));

export const carriesWindow = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes(type) ?? false;

export const carriedWindow = ({ dataTransfer }: DragEvent): ViewId => Number(dataTransfer?.getData(type));
