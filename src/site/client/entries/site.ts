/** On every page. Search and previews are loaded only when a reader reaches for them. */
import { enhanceCode } from '../code.ts';
import { enhanceKeys } from '../keys.ts';
import { enhanceNavigation } from '../navigation.ts';
import { enhancePreferences } from '../preferences.ts';
import { enhanceRules } from '../rule-labels.ts';
import { followSignposts } from '../signposts.ts';
import { enhanceSearchTriggers } from '../triggers.ts';

followSignposts();
enhancePreferences();
enhanceRules();
enhanceCode();
enhanceNavigation();
enhanceSearchTriggers();
enhanceKeys();
