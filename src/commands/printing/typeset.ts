import type { Volume } from '../../publish/pdf/volume.ts';
import { EnvironmentError } from '../../system/diagnostics/diagnostic.ts';
import type { Progress } from '../../system/progress.ts';
import { Printed } from './printed.ts';
import type { Tab } from './tab.ts';

const MOST_PASSES = 4;

/** A style sheet cannot ask Chromium for the page that a link leads to, so it prints until the contents are true. */
export async function typeset(
  tab: Tab,
  { setup, listed, bookmarks }: Volume,
  onProgress: ((progress: Progress) => void) | undefined,
): Promise<{ bytes: Uint8Array; pages: number }> {
  await tab.evaluate(`rulepressPdf.prepare(${JSON.stringify(setup)})`);
  let shown: string | undefined;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    onProgress?.({ stage: pass === 0 ? 'counting pages' : 'printing' });
    const printed = await Printed.read(await tab.print({ tagged: pass > 0 }));
    const numbers = JSON.stringify(listed.map((id) => printed.pageOf(id) ?? ''));
    if (numbers === shown) return { bytes: await printed.finish(bookmarks), pages: printed.pages };
    await tab.evaluate(`rulepressPdf.number(${numbers})`);
    shown = numbers;
  }
  throw new EnvironmentError('the page numbers changed with each printing; does a script keep changing the text?');
}
