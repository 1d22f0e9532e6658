export default {
  build: {
    outDir: 'web',
    rollupOptions: { input: 'src/sharing.js', output: { entryFileNames: 'vite.js' } },
  },
};
