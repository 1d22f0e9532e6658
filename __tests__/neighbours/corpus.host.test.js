// The corpus, with React Compiler or istanbul in the same build.
import { readCases } from '../support/corpus/cases';
import { testCases } from '../support/corpus/suite';

testCases(
  readCases().filter(({ error }) => !error),
  {
    pipelines: [
      'babel-plugin/react-before',
      'babel-macros/react-before',
      'babel-macros/react-after',
      'standalone/react-after',
      'swc-first/react-before',
      'swc-first/react-after',
      'babel-plugin/istanbul-before',
      'babel-macros/istanbul-after',
      'standalone/istanbul-after',
      'swc-first/istanbul-after',
    ],
  },
);
