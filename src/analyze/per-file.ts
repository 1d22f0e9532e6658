/** State that is one module's own. It is made when first asked for, for the context of each file. */
export function perFile<Context extends object, State>(
  create: (cx: Context) => State,
): (cx: Context) => State {
  const states = new WeakMap<Context, State>();
  return (cx) => states.get(cx) ?? states.set(cx, create(cx)).get(cx)!;
}
