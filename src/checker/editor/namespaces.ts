// A function that can be overridden has a namespace, which nobody wrote. Hovers must not show it.
import { MARK, type VirtualFile } from '../virtual/model.js';

/** A type in it, with the lines that are indented further or close it. */
const member = (indent: string): string =>
  String.raw`(?<${indent}> +)type ${MARK}.*\n?(?:\k<${indent}>[ }\]].*\n?)*`;

/** A hover that is expanded lists the members. The user's namespace of that name may have more. */
const EXPANDED = new RegExp(
  String.raw`^(?<outer> *)(?:\(alias\) )?namespace \S+ \{\n(?:${member('inner')})+(?:\k<outer>\}\n*|(?! ))|^${member('alone')}`,
  'gm',
);

/** Any other has only this line, which looks the same for the user's own. */
const LINE = /^(?:\(alias\) )?namespace ([^\s{]+)$\n?/gm;

/** The name in that line, if a text has one. */
export function namespaceIn(text: string): string | undefined {
  return [...text.matchAll(LINE)][0]?.[1];
}

/** Whether a file's name has such a namespace, and none that the user wrote. */
export function addsNamespace(file: VirtualFile | undefined, name: string): boolean {
  if (!file?.text.includes(`declare namespace ${name} {`, file.ending)) return false;
  return ![...file.source.matchAll(/\bnamespace\s+([^\s{.]+)/g)].some((own) => own[1] === name);
}

/** Takes a text in pieces, and gives as many. `isOurs` says whose that line is. */
export function withoutNamespace(pieces: readonly string[], isOurs: boolean): string[] {
  const whole = pieces.join('');
  const hidden = new Uint8Array(whole.length);
  for (const { index, 0: text } of [
    ...whole.matchAll(EXPANDED),
    ...(isOurs ? whole.matchAll(LINE) : []),
  ])
    hidden.fill(1, index, index + text.length);
  const last = hidden.lastIndexOf(0);
  if (hidden.at(-1) && whole[last] === '\n') hidden[last] = 1;
  let at = 0;
  return pieces.map((piece) => piece.replace(/[^]/g, (unit) => (hidden[at++] ? '' : unit)));
}
