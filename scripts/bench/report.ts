import os from 'node:os';
import type { Measured } from './measure.ts';
import { median } from './statistics.ts';

/** What each row is compared with, and the ratio that it should not pass. */
const RATIOS: Record<string, Record<string, number | undefined>> = {
  cold: { mdBook: 1.3, Starlight: 0.4 },
  'cold, the Reference': { 'mdBook, the Reference': undefined },
  'one chapter changed': { cold: 0.25 },
  'one RFC changed': { cold: 0.25 },
  'check, no cache': { Starlight: 0.05 },
  'check, cached': { Starlight: 0.05 },
  '3,000 chapters': { '300 chapters': 12 },
  tenfold: { cold: 11 },
};
const MEBIBYTES: Record<string, number> = { cold: 1024, tenfold: 4096 };

export const against = (value: number, most: number | undefined): string =>
  most === undefined ? '' : ` (target ${most}: ${value <= most ? 'met' : 'MISSED'})`;

export function report(samples: Map<string, Measured[]>): void {
  const seconds = (name: string): number => median(samples.get(name)?.map((sample) => sample.seconds) ?? []);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, Node ${process.versions.node}; medians\n`);
  for (const [name, runs] of samples) {
    const peak = Math.max(...runs.map(({ mebibytes }) => mebibytes));
    const ratios = Object.entries(RATIOS[name] ?? {})
      .filter(([other]) => samples.has(other))
      .map(([other, most]) => {
        const ratio = seconds(name) / seconds(other);
        return `${ratio.toFixed(3)} of ${other}${against(ratio, most)}`;
      });
    if (peak && name in MEBIBYTES) ratios.push(`MiB${against(peak, MEBIBYTES[name])}`);
    console.log(
      [
        name.padEnd(28),
        `${seconds(name).toFixed(2)} s`.padStart(9),
        (peak ? `${peak.toFixed(0)} MiB` : '').padStart(9),
        ` n=${runs.length} `,
        ratios.join(', '),
      ].join(' '),
    );
    const stages = runs
      .flatMap(({ output }) => /^\{.*\}$/m.exec(output) ?? [])
      .map((line) => JSON.parse(line) as Record<string, number>);
    const times = Object.keys(stages[0] ?? {}).map(
      (stage) => `${stage} ${median(stages.map((each) => each[stage] ?? 0)).toFixed(0)}`,
    );
    if (times.length > 0) console.log(`    ms: ${times.join(', ')}`);
  }
}
