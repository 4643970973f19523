/** What the scripts of a page share. Each is a bundle of its own, so shared state lives on `self.rulepress`. */
import type { ClientConfig, ScriptName } from '../../shared/client-config.ts';

export interface App extends ClientConfig {
  /** The URL of the site's root. */
  root: string;
  /** On a page of an old version: what to say of search there. */
  searchScope?: string;
  loading?: Record<string, Promise<void> | undefined>;
  openSearch?(query?: string): void;
  openShortcuts?(): void;
  openRuleMenu?(opener: HTMLElement): void;
  preview?(link: HTMLAnchorElement, how: 'hover' | 'focus' | 'touch'): void;
}

declare global {
  var rulepress: App;
  var rulepressData: Record<string, unknown> | undefined;
}

export const app: App = self.rulepress;

export function loadFile(path: string): Promise<void> {
  app.loading ??= {};
  const { loading } = app;
  loading[path] ??= new Promise((resolve, reject) => {
    const script = document.createElement('script');
    script.onload = () => resolve();
    script.onerror = () => {
      loading[path] = undefined;
      script.remove();
      reject(new Error(`${path} could not be loaded`));
    };
    script.src = app.root + path;
    document.head.append(script);
  });
  return loading[path];
}

export const loadScript = (name: ScriptName): Promise<void> => loadFile(app.scripts[name]);

export async function loadData<Data>(path: string): Promise<Data> {
  await loadFile(path);
  const data = self.rulepressData?.[path];
  if (!data) throw new Error(`${path} holds no data`);
  return data as Data;
}
