/** A book that never meant to write rules or grammar learns from the error how to say so. */
import type { Problem } from '../system/diagnostics/diagnostic.ts';

const RULES = 'if such lines are not rule markers, set `rules = false` in rulepress.toml';
const GRAMMAR = 'if these fences are in another notation, set `grammar = false` in rulepress.toml';
const SWITCHES: Record<string, string> = {
  'malformed-rule-id': RULES,
  'duplicate-rule': RULES,
  'grammar-syntax': GRAMMAR,
  'duplicate-production': GRAMMAR,
};

export function withSwitchHint<Fault extends Problem>(fault: Fault): Fault {
  const way = SWITCHES[fault.code];
  return way ? { ...fault, hint: fault.hint ? `${fault.hint}; ${way}` : way } : fault;
}
