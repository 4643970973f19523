import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { folder, write } from './folders.ts';

/** Runs git in `root` without the user's settings, and gives what it prints. */
export function git(root, args, { date = '2020-01-01', input = '' } = {}) {
  const moment = date.includes('T') ? date : `${date}T12:00:00Z`;
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
  for (const role of ['AUTHOR', 'COMMITTER']) {
    Object.assign(env, {
      [`GIT_${role}_NAME`]: 'Test',
      [`GIT_${role}_EMAIL`]: 'test@example.invalid',
      [`GIT_${role}_DATE`]: moment,
    });
  }
  return execFileSync('git', args, { cwd: root, env, input, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** Commits `files` over what is there, where `null` deletes one, and gives the commit's id. */
export function commit(root, { files = {}, date = '2020-01-01', tag = '', message = 'Change' }) {
  for (const [name, content] of Object.entries(files)) {
    if (content === null) fs.rmSync(path.join(root, name), { recursive: true });
    else write(root, { [name]: content });
  }
  git(root, ['add', '--all']);
  git(root, ['commit', '--quiet', '--allow-empty', '--message', message], { date });
  if (tag) git(root, ['tag', tag]);
  return git(root, ['rev-parse', 'HEAD']);
}

/** A work tree on `main` with these commits, each `{ files, tag?, date? }`. They are a day apart from 2020-01-01. */
export function repository(commits = []) {
  const root = folder();
  git(root, ['init', '--quiet', '--initial-branch=main']);
  for (const [index, each] of commits.entries())
    commit(root, { date: new Date(Date.UTC(2020, 0, 1 + index)).toISOString().slice(0, 10), ...each });
  return root;
}

/** Deletes a loose object, or replaces its file by what `damage` makes of it. */
export function loseObject(root, name, damage = undefined) {
  const id = git(root, ['rev-parse', name]);
  const file = path.join(root, '.git/objects', id.slice(0, 2), id.slice(2));
  const bytes = fs.readFileSync(file);
  fs.rmSync(file);
  if (damage) fs.writeFileSync(file, damage(bytes));
}
