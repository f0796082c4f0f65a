// Measures waypane and its peers in one run. docs/performance.md has the method.
// Usage: bench.js [--systems A,B] [--rows A,B] [--json FILE]
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { Desk } from './desk.js';
import { writeReport } from './report.js';
import { rows } from './rows.js';
import { systems } from './systems.js';
import { folder, prepare } from './workloads.js';

const string = { type: 'string' };
const { values: options } = parseArgs({ options: { systems: string, rows: string, json: string } });

function choose(kind, table) {
  const names = options[kind]?.split(',') ?? Object.keys(table);
  const unknown = names.find((name) => !Object.hasOwn(table, name));
  if (unknown === undefined) return names;
  console.error(`bench: "${unknown}" is not one of the ${kind}: ${Object.keys(table).join(', ')}.`);
  process.exit(2);
}

// JSON has no Infinity: 99 dB stands for an exact picture.
const rounded = (figures) =>
  Object.fromEntries(
    Object.entries(figures).map(([name, value]) => [name, value === Infinity ? 99 : Number(value?.toFixed(2))]),
  );

async function measure(system, rowNames) {
  const desk = new Desk(system);
  const abort = () => desk.close().then(() => process.exit(1));
  process.once('SIGINT', abort).once('SIGTERM', abort);
  const results = {};
  try {
    await desk.open();
    for (const name of rowNames) {
      const { workload, measure, only = system } = rows[name];
      try {
        if (only === system && (await desk.show(workload))) results[name] = rounded(await measure(desk));
      } catch (error) {
        console.error(`bench: ${system}, ${name}: ${error.message}. The log is in ${folder}.`);
        process.exitCode = 1;
      }
      desk.keepScreen(workload);
    }
    return results;
  } finally {
    await desk.close();
    process.off('SIGINT', abort).off('SIGTERM', abort);
  }
}

const [systemNames, rowNames] = [choose('systems', systems), choose('rows', rows)];
prepare();

const results = {};
for (const system of systemNames) {
  results[system] = await measure(system, rowNames);
  console.log(system);
  console.table(results[system]);
  if (options.json) writeFileSync(options.json, JSON.stringify(results, null, 1));
}
if (!options.systems && !options.rows) await writeReport(results);
