/** Finds a Node that is new enough for Astro. This file itself must run on Node 20. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const OLDEST = '22.23.4';

export function isNewEnough(version = process.versions.node) {
  const [own, oldest] = [version, OLDEST].map((each) => each.replace(/\d+/g, (number) => number.padStart(4, '0')));
  return own >= oldest;
}

/** The Node that a checkout installs as a development dependency. */
export function checkoutNode() {
  const file = path.join(root, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');
  return fs.existsSync(file) ? file : undefined;
}

export function pinnedVersion() {
  return JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8')).devDependencies.node;
}
