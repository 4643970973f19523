/** A TextMate grammar for an invented language, which embeds a bundled one. */
export const QUILL_GRAMMAR = {
  name: 'Quill',
  scopeName: 'source.quill',
  patterns: [
    { include: '#words' },
    { match: '~~.*', name: 'comment.line.quill' },
    { begin: '<<(\\w+)', end: '\\1>>', patterns: [{ include: 'source.js' }] },
  ],
  repository: { words: { match: '\\b(?:whilst|fin)\\b', name: 'keyword.control.quill' } },
};
