const config = require('expo/metro-config').getDefaultConfig(__dirname);

// Without React Native's start-up code, Node can run the bundle.
config.serializer.getPolyfills = () => [];
config.serializer.getModulesRunBeforeMainModule = () => [];
config.resolver.unstable_enablePackageExports = process.env.EXPORTS !== 'off';

module.exports = config;
