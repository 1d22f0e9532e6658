export function query(id: number): string {
  return `real ${id}`;
}
