/** The file or URL of each frame on the stack, innermost first, whatever source maps are in use. */
export function callers(limit = Infinity): string[] {
  const saved = Error as { prepareStackTrace?: unknown; stackTraceLimit: number };
  const { prepareStackTrace, stackTraceLimit } = saved;
  const read = (_: Error, sites: NodeJS.CallSite[]): string[] =>
    sites.map((site) => site.getFileName() ?? '');
  // `--frozen-intrinsics` leaves only the text.
  if (Object.isFrozen(Error)) {
    const frames = new Error().stack!.matchAll(/^ +at (?:.*? \()?(.*?)(?::\d+:\d+)?\)?$/gm);
    return Array.from(frames, ([, name]) => name!).slice(0, limit);
  }
  Object.assign(Error, { prepareStackTrace: read, stackTraceLimit: limit });
  const names = new Error().stack as unknown as string[];
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  return names;
}
