// Bundles main.tsx in the working directory into bundle.js and bundle.map, as React Native's configuration does.
//
//   metro.cjs '{ "installed": "…/node_modules/ovl-transpile", "profile": "default", "hermesParser": false }'
const fs = require('node:fs');
const path = require('node:path');
const Metro = require('metro');

const { installed, profile, hermesParser } = JSON.parse(process.argv[2]);
const folderOf = (name) => path.dirname(require.resolve(`${name}/package.json`));

async function main() {
  const config = Metro.mergeConfig(await Metro.loadConfig(), {
    cacheStores: [],
    fileMapCacheDirectory: __dirname,
    maxWorkers: 1,
    reporter: { update() {} },
    watchFolders: [__dirname, installed, folderOf('@babel/runtime'), folderOf('metro-runtime')],
    resolver: {
      useWatchman: false,
      extraNodeModules: { '@babel/runtime': folderOf('@babel/runtime'), 'metro-runtime': folderOf('metro-runtime') },
      unstable_conditionNames: ['react-native'],
    },
    transformer: {
      babelTransformerPath: require.resolve('@react-native/metro-babel-transformer'),
      getTransformOptions: async () => ({ transform: { experimentalImportSupport: false, inlineRequires: true } }),
      hermesParser,
    },
  });
  const options = { entry: 'main.tsx', platform: 'ios', dev: false, minify: false, sourceMap: true };
  const { code, map } = await Metro.runBuild(config, { ...options, unstable_transformProfile: profile });
  fs.writeFileSync('bundle.js', code);
  fs.writeFileSync('bundle.map', map);
}

main();
