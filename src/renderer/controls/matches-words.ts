/** Whether every word of a search is somewhere in the text. "um" finds "µm", and a hyphen a minus. */
export function matchesWords(text: string, search: string): boolean {
  const plain = (words: string): string =>
    words.toLowerCase().replace(/[µμ]/g, 'u').replaceAll('−', '-');
  return plain(search)
    .split(/\s+/)
    .every((word) => plain(text).includes(word));
}
