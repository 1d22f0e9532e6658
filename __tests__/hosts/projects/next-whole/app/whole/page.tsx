// What only withInject can compile: decorators, and names in inline server functions.
import inject from 'inject.macro';
import { redirect } from 'next/navigation';
import { withCall } from '../../lib/wrappers';

const marked = (target) => void (target.mark = 'marked');

@marked
@inject({ unit: 'cm' })
class Ruler {
  @inject.around(withCall)
  measure(size: number) {
    return `${size} ${unit} ${call} ${Ruler.mark}`;
  }
}

const closed = inject({ go: redirect }, async () => {
  'use server';
  go('/inline');
});

const wrapped = inject.around(withCall, async (form: FormData) => {
  'use server';
  redirect(`/${call}/${form.has('word')}`);
});

export const dynamic = 'force-dynamic';

export default function Page() {
  const { caller } = inject.around((run, { name }) => run({ caller: name }));
  async function nested() {
    'use server';
    redirect(`/${caller}`);
  }
  return (
    <main>
      <output id="decorators">{new Ruler().measure(4)}</output>
      <form id="closed" action={closed} />
      <form id="wrapped" action={wrapped} />
      <form id="nested" action={nested} />
    </main>
  );
}
