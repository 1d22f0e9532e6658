import { EntitySchema } from '@mikro-orm/postgresql';

const entity = (name, others) =>
  new EntitySchema({
    name,
    properties: { id: { type: 'integer', primary: true, autoincrement: false }, ...others },
  });

export const Account = entity('accounts', { balance: { type: 'integer' } });
export const Transfer = entity('transfers', { author: { type: 'text', nullable: true } });
