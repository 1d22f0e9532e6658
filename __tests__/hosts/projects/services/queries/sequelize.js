import { DataTypes } from 'sequelize';
import { db } from '../manual/sequelize.js';

const Account = db.define('accounts', { balance: DataTypes.INTEGER }, { timestamps: false });
const Transfer = db.define('transfers', { author: DataTypes.TEXT }, { timestamps: false });

export const poolSize = db.connectionManager.pool.maxSize;
export const close = () => db.close();

export const update = (transaction, id, balance) =>
  Account.increment({ balance }, { where: { id }, transaction });
export const insert = (transaction, id, author) => Transfer.create({ id, author }, { transaction });
export const execute = (transaction, text) => db.query(text, { transaction });
