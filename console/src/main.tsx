import '@mantine/core/styles.css';
import '@mantine/charts/styles.css';
import './frame/console.css';
import './parts/parts.css';
import { MantineProvider } from '@mantine/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { HashRouter } from 'react-router';
import { takeTokenFromLink } from './api/token';
import { App } from './frame/app';
import { colours, theme } from './frame/theme';

takeTokenFromLink();
// Added before the router's own listener, which therefore never sees a token.
window.addEventListener('popstate', takeTokenFromLink);

const nonce = document.querySelector<HTMLMetaElement>('meta[property=csp-nonce]')?.nonce ?? '';
// The scroll lock of dialogs looks for its nonce under this name.
Object.assign(window, { __webpack_nonce__: nonce });

const root = document.getElementById('root');
if (!root) throw new Error('The page has no root element.');

createRoot(root).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={colours} getStyleNonce={() => nonce} forceColorScheme="light">
      <HashRouter useTransitions={false}>
        <App />
      </HashRouter>
    </MantineProvider>
  </StrictMode>,
);
