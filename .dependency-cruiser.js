const FRAMEWORKS = '@nestjs|typeorm|pg|pg-[^/]+|bullmq|ioredis|@kurrent|fastify|@fastify';
const COMPOSITION = '^src/(app\\.module\\.ts$|cli/|calc/|demo/demo\\.cli\\.ts$)';

export default {
  forbidden: [
    {
      name: 'no-cycle',
      severity: 'error',
      from: {},
      to: { circular: true },
    },
    {
      name: 'rules-are-pure',
      comment: 'Rules and the kernel load no Nest, database or HTTP code, even through another file.',
      severity: 'error',
      from: { path: '^src/(kernel|.+/rules)/' },
      to: { path: [`node_modules/(${FRAMEWORKS})/`, '^src/(database|http)/', '^(https?|net)$'], reachable: true },
    },
    {
      name: 'kernel-stands-alone',
      severity: 'error',
      from: { path: '^src/kernel/' },
      to: { path: '^src/(?!kernel/)' },
    },
    {
      name: 'fund-ignores-its-neighbours',
      comment: 'Only the files that compose the product know of guarantees and capital.',
      severity: 'error',
      from: { path: '^src/', pathNot: [COMPOSITION, '^src/(guarantees|capital)/'] },
      to: { path: '^src/(guarantees|capital)/' },
    },
    {
      name: 'imports-resolve',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true },
    },
    {
      name: 'product-needs-only-its-dependencies',
      comment: 'An installed package has no development dependency, and may not see one that it does not declare.',
      severity: 'error',
      from: {},
      to: { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only', 'npm'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    preserveSymlinks: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
