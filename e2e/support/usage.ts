import { readFileSync, readdirSync } from 'node:fs';

/** What a process holds: its own memory and its share of the rest, CPU time so far, descriptors and mappings. */
export function usageOf(pid) {
  const read = (name) => readFileSync(`/proc/${pid}/${name}`, 'utf8');
  const stat = read('stat').split(') ').at(-1).split(' ');
  return {
    megabytes: Number(/Pss:\s+(\d+)/.exec(read('smaps_rollup'))[1]) / 1024,
    ownMegabytes: Number(/RssAnon:\s+(\d+)/.exec(read('status'))[1]) / 1024,
    cpuMs: (Number(stat[11]) + Number(stat[12])) * 10,
    descriptors: readdirSync(`/proc/${pid}/fd`).length,
    mappings: read('maps')
      .split('\n')
      .filter((line) => line.includes('memfd:')).length,
  };
}
