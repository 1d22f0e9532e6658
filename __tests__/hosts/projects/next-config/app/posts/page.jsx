import inject from 'inject.macro';
import { addPost } from '../actions';
import { withUser } from '../user';
import { writeAndEnd } from './endings.js';

function Child() {
  const { user } = inject.around(withUser.or((run) => run({ user: 'nobody' })));
  return <output id="child">{user}</output>;
}

export default async function Page() {
  const { user } = inject.around(withUser);
  return (
    <main>
      <output id="page">{user}</output>
      <Child />
      <form id="add" action={addPost}>
        <input name="title" defaultValue="Hello" />
      </form>
      {['error', 'missing', 'moved'].map((ending) => (
        <form id={ending} key={ending} action={writeAndEnd}>
          <input name="ending" defaultValue={ending} />
        </form>
      ))}
    </main>
  );
}
