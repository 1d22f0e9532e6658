import inject, { parameters } from 'inject.macro';
import { ask, state, withUser } from '../shared';

@inject({ limit: 3 })
export class Shop {
  askedSize = limit;
  askedReader = inject(state, () => since);
  @inject.around(withUser)
  async askedOwner(id: string) {
    const askedRoles = ask(user).roles;
    ask(user.roles.map((role) => ask(role.length)));
    ask({ user, id, limit });
    return askedRoles;
  }
  @inject.live(state)
  askedCount() {
    ask(count);
    ask(count++ > 0);
    ask(since.getTime);
    return since;
  }
  askedName(id: number) {
    const { user } = inject.around(withUser);
    ask(parameters());
    return [ask(user.name), id];
  }
}

export const askedLabel = inject({ unit: 'kg' }, (amount: number) => ask(amount + unit));
export const askedListed = inject(state, ['since'], () => ask(since));
export const askedWrapped = inject.around(withUser, (id: number) => ask([id, user]));
export const askedResult = inject(state, () => since)().getTime();
ask(inject.live(state, () => ask(count)));

export function askedLive() {
  let { count, since } = inject.live(state);
  ask(count);
  count += ask(since).getTime();
  return ask(since.toISOString().length + count);
}
