/** Finds circles of imports, also those that run through types. The layers are in eslint.config.mjs. */
export default {
  forbidden: [{ name: 'no-circular', severity: 'error', from: {}, to: { circular: true } }],
  options: { tsPreCompilationDeps: true, includeOnly: '^(client|server)/src' },
};
