import { hash } from 'node:crypto';

export function digest(content: string | Uint8Array, length = 32): string {
  return hash('sha256', content).slice(0, length);
}
