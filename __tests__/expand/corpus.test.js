import { readCases } from '../support/corpus/cases';
import { testCases } from '../support/corpus/suite';

testCases(readCases());
