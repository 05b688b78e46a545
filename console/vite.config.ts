import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  // The server puts a fresh nonce in place of this word (src/console/console-files.ts).
  html: { cspNonce: 'STYLE_NONCE' },
  build: {
    assetsInlineLimit: 0,
    // One bundle, so that a page left open never asks an upgraded server for a file that is gone.
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
  server: { proxy: { '/v1': 'http://127.0.0.1:3000' } },
});
