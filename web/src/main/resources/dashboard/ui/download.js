/**
 * Hands the viewer a file that was made in the page.
 * @param {string} title what it is, from which its name is made
 * @param {string} extension
 * @param {Blob} content
 */
export function download(title, extension, content) {
  const link = document.createElement("a");
  const name =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join("-") ?? "repfarm";
  link.download = `${name.slice(0, 80)}.${extension}`;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
