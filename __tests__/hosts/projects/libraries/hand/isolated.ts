export const port: () => number = () => 8000;

export const double = (value: number): string => value * 2 + 'kg';

export class Counter {
  next = (from: number): string => from + 'kg';
}
