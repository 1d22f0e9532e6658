import { parameters } from 'inject.macro';

export function order(item: string) {
  return parameters();
}
