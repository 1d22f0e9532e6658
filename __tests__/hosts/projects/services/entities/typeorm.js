import { EntitySchema } from 'typeorm';

const id = { type: 'int', primary: true };

export const Account = new EntitySchema({
  name: 'accounts',
  columns: { id, balance: { type: 'int' } },
});
export const Transfer = new EntitySchema({
  name: 'transfers',
  columns: { id, author: { type: 'text', nullable: true } },
});
