import { createRequire } from 'node:module';

/** The path of anvil's binary itself: killing the npm wrapper would leave it running. */
export function findAnvil() {
  const arch = process.arch === 'x64' ? 'amd64' : process.arch;
  const file = process.platform === 'win32' ? 'anvil.exe' : 'anvil';
  return createRequire(import.meta.url).resolve(`@foundry-rs/anvil-${process.platform}-${arch}/bin/${file}`);
}
