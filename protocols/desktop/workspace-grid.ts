import type { Direction } from './command.ts';
import type { Workspaces } from './state.ts';

/** Workspaces fill their grid row by row; the last row may be short. */
export const columnsOf = ({ list, rows }: Workspaces): number => Math.ceil(list.length / rows);

/** Where a step from the current workspace leads. At an edge without wrapping, it stays. */
export function neighbour(workspaces: Workspaces, direction: Direction): number {
  const { list, current, wrap } = workspaces;
  const columns = columnsOf(workspaces);
  const isInLine = (index: number): boolean => {
    if (direction === 'left' || direction === 'right')
      return Math.floor(index / columns) === Math.floor(current / columns);
    return direction === 'up' || direction === 'down' ? index % columns === current % columns : true;
  };
  const line = [...list.keys()].filter(isInLine);
  const next = line.indexOf(current) + (['next', 'right', 'down'].includes(direction) ? 1 : -1);
  return (wrap ? line.at(next % line.length) : line[next]) ?? current;
}
