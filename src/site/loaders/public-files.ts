import fs from 'node:fs';
import path from 'node:path';
import type { Content } from '../../publish/output.ts';

/** Makes `folder` hold just these files. One that is the same is left alone, so that no watcher wakes. */
export function mirror(folder: string, files: ReadonlyMap<string, Content>): void {
  if (files.size === 0) return void fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  const wanted = new Map([...files].map(([name, content]) => [path.join(folder, name), Buffer.from(content)]));
  for (const entry of fs.readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (entry.isDirectory()) continue;
    const file = path.join(entry.parentPath, entry.name);
    if (entry.isFile() && wanted.get(file)?.equals(fs.readFileSync(file))) wanted.delete(file);
    else fs.rmSync(file);
  }
  for (const [file, content] of wanted) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }
}
