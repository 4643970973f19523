/** GitHub is lenient about a fragment, and a browser is not, so the link gets the spelling of the page. */
import type { Target } from '../../shared/urls.ts';
import { linksAsOnGitHub } from '../../sources/repository-paths.ts';
import { isProposalText, type Page, type Part } from '../model.ts';

/** For a target whose fragment `page` lacks as it is written. */
export function respelt({ anchorsOf }: Part<'anchorsOf'>, page: Page, target: Target): Target {
  if (!isProposalText(page) && !linksAsOnGitHub(page.source)) return target;
  const anchors = anchorsOf(page);
  const bare = (target.fragment ?? '').replace(/^user-content-/, '');
  const lowered = bare.toLowerCase();
  const fragment =
    [bare, lowered].find((id) => anchors.has(id)) ?? anchors.values().find((id) => id.toLowerCase() === lowered);
  // GitHub has `#readme` at the top of the text.
  return fragment !== undefined || lowered === 'readme' ? { ...target, fragment } : target;
}
