import { error, type Place, type Problem, type Span } from '../../system/diagnostics/diagnostic.ts';
import { LIMITS } from '../../system/limits.ts';

/** For a regular expression with the `u` flag. */
export const RULE_ID_PATTERN = String.raw`[\p{L}\p{M}\p{N}_-]+(?:\.[\p{L}\p{M}\p{N}_-]+)*`;
const RULE_ID = new RegExp(`^${RULE_ID_PATTERN}$`, 'u');

export function isRuleId(text: string): boolean {
  return text.length <= LIMITS.ruleIdBytes && RULE_ID.test(text) && Buffer.byteLength(text) <= LIMITS.ruleIdBytes;
}

/** Dotted and with letters, unlike `[sic]` or `[0.5]`. */
export const looksLikeRuleId = (text: string): boolean => isRuleId(text) && /\p{L}.*\.|\..*\p{L}/u.test(text);

export function duplicateRule<Where extends Place | Span>(id: string, where: Where, hint?: string): Problem & Where {
  return error('duplicate-rule', where, `the rule \`${id}\` is defined twice`, hint);
}
