/** An object that is missing, damaged or too large. The rest of the repository can still be read. */
export class UnreadableObject extends Error {}
