/** Finds an installed Chromium. The setup script uses this too, on Node 20. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
const WINDOWS_APPS = [
  'Chromium/Application/chrome.exe',
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

const isProgram = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile();

/** A relative folder is passed over, since the working folder may be a source that nobody trusts. */
const onPath = (name: string): string[] =>
  (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, process.platform === 'win32' && !path.extname(name) ? `${name}.exe` : name));

export function usualPlaces(platform: string, env: NodeJS.ProcessEnv): string[] {
  if (platform === 'darwin')
    return MAC_APPS.flatMap((app) =>
      ['', env.HOME ?? os.homedir()].map((top) => `${top}/Applications/${app}.app/Contents/MacOS/${app}`),
    );
  const tops = platform === 'win32' ? [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']] : [];
  return WINDOWS_APPS.flatMap((app) => tops.flatMap((top) => (top ? path.win32.join(top, app) : [])));
}

/** `named` is a path or a command. If it names nothing, no other browser stands in for it. */
export function findChromium(named: string | undefined = process.env.CHROMIUM): string | undefined {
  if (named) return (path.basename(named) === named ? onPath(named) : [path.resolve(named)]).find(isProgram);
  return [...NAMES.flatMap(onPath), ...usualPlaces(process.platform, process.env)].find(isProgram);
}
