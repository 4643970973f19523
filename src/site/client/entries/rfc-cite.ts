/** Copies a proposal's lasting address, or a citation of it. */
import { app } from '../app.ts';
import { copy } from '../clipboard.ts';
import { all, button } from '../dom.ts';

for (const place of all('.rfc-cite')) {
  const { permalink, label, title = '' } = place.dataset;
  const url = (app.siteUrl ?? app.root) + permalink;
  const citation = `[${label}: ${title.replace(/[\\[\]<*_`]/g, '\\$&')}](${url})`;
  place.append(
    button({}, () => copy(url), app.strings['copy-permalink']),
    button({}, () => copy(citation), app.strings['copy-citation']),
  );
}
