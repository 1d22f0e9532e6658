import { readFileSync } from 'node:fs';
import * as byHand from './plain';
import * as macro from './macro';

function report({ Scale, fail }: typeof byHand): unknown[] {
  try {
    fail();
  } catch (error) {
    return [new Scale().weigh(2), /(?:macro|plain)\.ts:(\d+)/.exec((error as Error).stack!)?.[1]];
  }
  return [];
}

const read = readFileSync('commonjs/macro.ts', 'utf8');
console.log(JSON.stringify({ macro: report(macro), byHand: report(byHand), read: read.length }));
