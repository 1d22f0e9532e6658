// Checks the files in declarations/ with stock tsc. Each wrong use there is an expected error.
import { currentDeclarationsSuite } from '../support/declarations';

currentDeclarationsSuite();
