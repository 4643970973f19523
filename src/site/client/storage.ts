/** Storage can be forbidden or full. The site then works the same, and only forgets. */
type Area = 'localStorage' | 'sessionStorage';

export function recall(name: string, area: Area = 'localStorage'): string | undefined {
  try {
    return self[area].getItem(`rulepress-${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(name: string, value: string, area: Area = 'localStorage'): void {
  try {
    self[area].setItem(`rulepress-${name}`, value);
  } catch {
    // See above.
  }
}

/** A reader's choices with their defaults. Each is a `data-` attribute of the root element. */
export const PREFERENCES = { theme: 'system', labels: 'always', edition: 'any', diagrams: 'closed', shortcuts: 'on' };
