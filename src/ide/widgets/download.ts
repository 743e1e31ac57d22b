/** A name that every file system takes, made from the user's own words. */
export function toFileName(name: string, extension: string): string {
  const words = name.normalize('NFC').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ['policy'];
  const stem = [...words.join('-')].slice(0, 60).join('');
  const reservedOnWindows = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem);
  return `${stem}${reservedOnWindows ? '_' : ''}.${extension}`;
}

/** Saves `content` as a file. `name` may be the user's text; `extension` has no leading dot. */
export function download(name: string, extension: string, content: BlobPart, type = 'application/octet-stream'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = toFileName(name, extension);
  link.click();
  // Safari reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
