import { ada as user, ask, state } from '../shared';

let { count, since } = state;
let [limit, unit] = [3, 'kg'];

export class Shop {
  askedSize = limit;
  askedReader = () => since;
  async askedOwner(id: string) {
    const askedRoles = ask(user).roles;
    ask(user.roles.map((role) => ask(role.length)));
    ask({ user, id, limit });
    return askedRoles;
  }
  askedCount() {
    ask(count);
    ask(count++ > 0);
    ask(since.getTime);
    return since;
  }
  askedName(id: number) {
    ask({ id });
    return [ask(user.name), id];
  }
}

export const askedLabel = (amount: number) => ask(amount + unit);
export const askedListed = () => ask(since);
export const askedWrapped = (id: number) => ask([id, user]);
export const askedResult = (() => since)().getTime();
ask(() => ask(count));

export function askedLive() {
  ask(count);
  count += ask(since).getTime();
  return ask(since.toISOString().length + count);
}
