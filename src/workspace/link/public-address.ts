/** The address of a copy of the IDE, without its query or fragment; an error says what to write instead. */
export function readPublicAddress(text: string): { address: string } | { error: string } {
  const given = text.trim();
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    return { error: 'Give a web address that starts with https:// or http://, such as https://example.org/rolebind/.' };
  if (url.username || url.password)
    return { error: 'Leave the user name and password out of the address: every link would carry them.' };
  return { address: url.origin + url.pathname };
}

/** Whether the address means "this computer", whichever computer opens it. */
export function isLoopback(address: string): boolean {
  const { hostname } = new URL(address);
  return /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f[0-9a-f]{2}:[0-9a-f]+\])$/.test(hostname);
}
