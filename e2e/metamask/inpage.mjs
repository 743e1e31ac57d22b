// Runs in the page: MetaMask's own provider, with `toMetaMask` in place of the extension's port.
import { initializeProvider } from '@metamask/providers/initializeInpageProvider';
import { Duplex } from 'readable-stream';

const connectionStream = new Duplex({
  objectMode: true,
  read() {},
  write(request, _encoding, done) {
    void window.toMetaMask(JSON.stringify(request)).then((response) => connectionStream.push(JSON.parse(response)));
    done();
  },
});
window.addEventListener('from-metamask', ({ detail }) => connectionStream.push(detail));

const icon = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><path d="M0 0h2L1 2z" fill="orange"/></svg>';
initializeProvider({
  connectionStream,
  providerInfo: {
    uuid: '6d6d6d6d-0000-4000-8000-000000000000',
    name: 'MetaMask',
    rdns: 'io.metamask',
    icon: `data:image/svg+xml,${encodeURIComponent(icon)}`,
  },
  shouldSendMetadata: false,
});
