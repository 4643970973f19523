/** Compiles and runs an example as `rustdoc --test` does, and also checks error codes on stable. */

import path from 'node:path';
import { EnvironmentError } from '../../system/diagnostics/diagnostic.ts';
import type { ProcessOptions } from '../../system/launch.ts';
import { runProcess, versionFrom } from '../../system/launch.ts';
import type { Example, Outcome, RunLimits, Runner } from '../language.ts';
import { judgeRun, timeIsUp } from '../outcome.ts';
import { editionOf, programOf } from './program.ts';
import { TOOLCHAIN } from './toolchain.ts';

const here = (): Pick<ProcessOptions, 'cwd' | 'inherits'> => ({ cwd: process.cwd(), inherits: TOOLCHAIN });
let compiler: Promise<string> | undefined;

/** The real compiler behind rustup's proxy, so that a scratch folder gets the toolchain of the working folder. */
function rustc(): Promise<string> {
  compiler ??= (async () => {
    if (process.env.RUSTC) return process.env.RUSTC;
    const found = await versionFrom(['rustup', 'which', 'rustc'], here());
    const [own, onPath] = await Promise.all(
      [found ?? '-', 'rustc'].map((each) => versionFrom([each, '--version'], here())),
    );
    return found && own === onPath ? found : 'rustc';
  })();
  return compiler;
}

let host: Promise<string | undefined> | undefined;

/** The target for which examples are compiled. Nothing if there is no compiler. */
export function hostTriple(): Promise<string | undefined> {
  host ??= (async () => {
    const { output } = await runProcess([await rustc(), '-vV'], { ...here(), seconds: 60 });
    return /^host: (\S+)/m.exec(output)?.[1];
  })();
  return host;
}

async function version(): Promise<string> {
  const line = await versionFrom([await rustc(), '--version'], here());
  if (line) return line.replace(/ \(.*/, (details) => (/nightly|beta|dev/.test(line) ? details : ''));
  throw new EnvironmentError('Rust examples need `rustc`, which is not on PATH; install Rust, or set RUSTC');
}

function judgeRejection(output: string, attributes: readonly string[]): Outcome {
  const missing = attributes.filter((word) => /^E\d{4}$/.test(word) && !output.includes(`error[${word}]`));
  if (missing.length === 0) return { result: 'rejected', output };
  return { result: 'failed', reason: `was rejected, but not with ${missing.join(' and ')}`, output };
}

async function run(example: Example, { scratch: cwd, seconds }: RunLimits): Promise<Outcome> {
  const { attributes } = example;
  const [mustFail, onlyCompile] = [attributes.includes('compile_fail'), attributes.includes('no_run')];
  const binary = path.join(cwd, process.platform === 'win32' ? 'example.exe' : 'example');
  const command = [await rustc(), '-', `--edition=${editionOf(example)}`, '-Aunused', '--color=never'];
  command.push(...(attributes.includes('test_harness') ? ['--test'] : ['--crate-type=bin']));
  // Some errors appear only when code is generated, so `compile_fail` needs the whole build.
  command.push(...(onlyCompile && !mustFail ? ['--emit=metadata'] : ['-Cstrip=debuginfo', '-o', binary]));
  const built = await runProcess(command, { cwd, seconds, inherits: TOOLCHAIN, input: programOf(example) });
  if (built.timedOut) return timeIsUp(built, seconds);

  const output = built.output
    .replaceAll('<anon>', 'example.rs')
    .replace(/^(?:error: aborting due to|For more information about|Some errors have detailed).*$/gm, '')
    .trim();
  if (built.status !== 0) {
    const brokenToolchain = built.status !== 1 || /^error: linker `.*` not found/m.test(output);
    if (brokenToolchain) return { result: 'failed', reason: 'made the toolchain fail', output, transient: true };
    return mustFail ? judgeRejection(output, attributes) : { result: 'failed', reason: 'does not compile', output };
  }
  if (mustFail) return { result: 'failed', reason: 'compiles, but is marked `compile_fail`', output };
  if (onlyCompile) return { result: 'compiled', output: '' };
  const ran = await runProcess([binary], { cwd, seconds, env: { RUST_BACKTRACE: '0' } });
  return judgeRun(ran, attributes.includes('should_panic') ? 'panicked' : 'ran', seconds);
}

export const runner: Runner = { version, run };
