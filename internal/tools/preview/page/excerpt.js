// Cuts a param, node or output out of the graph's text.

/** @typedef {{line: number, column: number, endLine: number, endColumn: number}} Span Counts characters from 1, and ends just past the last. */

/** @param {string} line */
const indentOf = (line) => line.search(/\S|$/);

/** @param {string} line */
const isComment = (line) => line.trimStart().startsWith("#");

/**
 * Returns the lines of an entry without its indent, with the comments just above it and beside it.
 * @param {string} source
 * @param {Span} span
 * @returns {{number: number, text: string, comment: boolean}[]}
 */
export function excerptOf(source, { line, column, endLine, endColumn }) {
  const lines = source.split("\n"), indent = indentOf(lines[line - 1]);
  const last = [...lines[endLine - 1] ?? ""];
  if (!isComment(last.slice(endColumn - 1).join(""))) lines[endLine - 1] = last.slice(0, endColumn - 1).join("");
  lines[line - 1] = [...lines[line - 1]].slice(column - 1).join("");

  let first = line;
  while (column === indent + 1 && first > 1 && isComment(lines[first - 2]) && indentOf(lines[first - 2]) === indent) first--;
  return lines.slice(first - 1, endLine).map((text, i) => ({ number: first + i, text: text.slice(Math.min(indent, indentOf(text))), comment: isComment(text) }));
}
