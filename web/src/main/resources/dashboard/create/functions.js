const LANGUAGES = [
  { key: "python", ending: /\.py$/, definition: /^def\s+([A-Za-z]\w*)\s*\(([^)]*)/gm },
  { key: "r", ending: /\.[Rr]$/, definition: /^([A-Za-z][\w.]*)\s*(?:<-|=)\s*function\s*\(([^)]*)/gm },
];
const SPEAKS_THE_PROTOCOL = /\bserve\(|\bstdin\b/;

/**
 * The function among these files that is likeliest to be the model: the last that takes a seed, or
 * else the last whose name suggests a run, or else the last.
 * @param {Api.DraftFile[]} files
 * @returns {Record<string, string> | undefined} the key and value that name it
 */
export function suggestedFunction(files) {
  const found = [];
  for (const { path, content } of files) {
    const language = LANGUAGES.find(({ ending }) => ending.test(path));
    if (!language || !content) continue;
    const source = atob(content);
    if (SPEAKS_THE_PROTOCOL.test(source)) return undefined;
    for (const [, name, takes] of source.matchAll(language.definition)) {
      const rank = 2 * Number(/seed|\brng\b/.test(takes)) + Number(/sim|run|model/i.test(name));
      found.push({ rank, model: { [language.key]: `${path}:${name}` } });
    }
  }
  return found.sort((a, b) => a.rank - b.rank).at(-1)?.model;
}
