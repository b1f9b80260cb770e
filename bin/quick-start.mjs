// What the build puts in place of modules that would slow the first paint. The tests of the built command cover each.

/** By the name imported, and the importer where it matters. */
const STAND_INS = [
  // Its Unicode tables take longer to compile than all the rest of start-up, and plain text never needs them.
  {
    name: /^string-width$/,
    code: `let measure;
      export default (...given) => (measure ??= require('string-width').default)(...given);`,
  },
  // It would search for the addon from the place of the calling file, which in the build is the launcher.
  {
    name: /^bindings$/,
    from: /node_modules.better-sqlite3/,
    code: `module.exports = () => require('better-sqlite3/build/Release/better_sqlite3.node');`,
  },
  // Only Screen's draw is used, which needs none of blessed's widgets, terminfo or tables. Those cannot be bundled.
  { name: /^\./, from: /node_modules.neo-blessed/, code: 'module.exports = function () {};' },
];

export const quickStart = {
  name: 'quick-start',
  setup(build) {
    build.onResolve({ filter: /\.node$/ }, () => ({ external: true }));
    for (const [index, { name, from = /./, code }] of STAND_INS.entries()) {
      const namespace = `stand-in-${index}`;
      build.onResolve({ filter: name, namespace: 'file' }, ({ path, importer }) =>
        from.test(importer) ? { path, namespace } : undefined,
      );
      build.onLoad({ filter: /./, namespace }, () => ({
        contents: code,
        resolveDir: build.initialOptions.absWorkingDir,
      }));
    }
  },
};
