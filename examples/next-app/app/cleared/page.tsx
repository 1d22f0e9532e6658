import Link from 'next/link';

export default function Page() {
  return (
    <main>
      The notes are gone. <Link href="/">Start again</Link>
    </main>
  );
}
