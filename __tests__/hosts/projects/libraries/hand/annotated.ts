export const port: () => number = () => 8000;
export const loose = (value: any): any => value;

export async function weigh(value: number, times: number = 1): Promise<string> {
  return value * times + 'kg';
}

export class Counter {
  from!: number;

  constructor(from: number) {
    this.from = from;
  }

  next(from: number): number[] {
    return [from, 2];
  }

  label(value: number): string {
    return value + 'kg';
  }
}
