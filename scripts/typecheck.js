/**
 * Checks `src/` with TypeScript, and its `.astro` files with Astro's checker. That needs an API which TypeScript 7
 * lacks, so it gets TypeScript 6.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire, registerHooks } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const env = { ...process.env, ASTRO_TELEMETRY_DISABLED: '1', RULEPRESS_TYPES_ONLY: '1' };
const passes = (...call) => spawnSync(process.execPath, call, { stdio: 'inherit', env }).status === 0;

async function componentsPass() {
  registerHooks({ resolve: (name, context, next) => next(name === 'typescript' ? 'typescript-6' : name, context) });
  const { AstroCheck } = require('@astrojs/language-server');
  const fileNames = fs.globSync(['src/**/*.astro', 'src/site/views/*.ts']).map((name) => path.resolve(name));
  const checker = new AstroCheck(process.cwd(), require.resolve('typescript-6'), path.resolve('tsconfig.astro.json'));
  const { errors, fileChecked } = await checker.lint({ fileNames, logErrors: { level: 'error' } });
  return errors === 0 && fileChecked > 0;
}

if (!passes('node_modules/astro/bin/astro.mjs', 'sync', '--silent')) process.exit(1);
const results = [passes('node_modules/typescript/bin/tsc', '--noEmit'), await componentsPass()];
process.exit(results.every(Boolean) ? 0 : 1);
