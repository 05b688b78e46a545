import { Button, createTheme, Drawer, Modal, type CSSVariablesResolver } from '@mantine/core';

const FONT = 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

export const theme = createTheme({
  fontFamily: FONT,
  primaryColor: 'brand',
  defaultRadius: 'md',
  respectReducedMotion: true,
  black: '#17213a',
  colors: {
    brand: [
      '#eef3fd',
      '#dce6fa',
      '#b7caf3',
      '#8fabeb',
      '#6a8fe2',
      '#4772d6',
      '#2b59c3',
      '#2349a3',
      '#1c3a82',
      '#152c63',
    ],
  },
  headings: {
    fontWeight: '600',
    sizes: { h1: { fontSize: '1.5rem' }, h2: { fontSize: '1rem' }, h3: { fontSize: '0.875rem' } },
  },
  components: {
    Button: Button.extend({ defaultProps: { fw: 500 } }),
    Modal: Modal.extend({ styles: { title: { fontWeight: 600 } } }),
    Drawer: Drawer.extend({ styles: { title: { fontWeight: 600 } } }),
  },
});

/** The library's own greys and red are too pale to be read by everyone. */
export const colours: CSSVariablesResolver = () => ({
  variables: {},
  dark: {},
  light: {
    '--mantine-color-dimmed': '#586379',
    '--mantine-color-placeholder': '#6b7589',
    '--mantine-color-error': '#b42318',
  },
});

export const SERIES = {
  level: '#2b59c3',
  minimum: '#c4320a',
  cost: '#b7801a',
  muted: '#98a5bd',
  likely: '#9db5ee',
  possible: '#dce6fa',
} as const;
