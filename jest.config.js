import { availableParallelism } from 'node:os';

// Jest runs in CommonJS mode: its ESM mode fails on Fastify plugins that `require()` ESM.
const esmOnlyPackages = [
  '@nestjs',
  'path-to-regexp',
  'cookie',
  'content-disposition',
  'jose',
  'temporal-',
  'canonicalize',
];

const swc = {
  swcrc: false,
  module: { type: 'commonjs' },
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
  },
};

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  // Tests mostly wait for the database, so every core gets a worker; more than four would run it out of connections.
  maxWorkers: Math.min(4, availableParallelism()),
  workerIdleMemoryLimit: '1500MB',
  testTimeout: 120_000,
  // Looking up a global is slow inside Jest's sandbox.
  sandboxInjectedGlobals: ['Array', 'BigInt', 'Infinity', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set', 'String'],
  transform: { '\\.m?[tj]s$': ['@swc/jest', swc] },
  transformIgnorePatterns: [`^(?!.*/node_modules/(${esmOnlyPackages.join('|')})).*/node_modules/`],
  moduleNameMapper: {
    // pdfkit requires ESM-only packages. Its own bundle is the same code with them built in.
    '^pdfkit$': '<rootDir>/node_modules/pdfkit/js/pdfkit.standalone.js',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  moduleFileExtensions: ['js', 'ts', 'mjs', 'cjs', 'json', 'node'],
};
