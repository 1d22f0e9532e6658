import messages from './messages.json';

export type ErrorCode = keyof typeof messages;
export type MessageId = { [Code in ErrorCode]: keyof (typeof messages)[Code] }[ErrorCode];

export interface Message {
  readonly code: ErrorCode;
  /** The whole text, `inject.macro(code): ` included. */
  readonly message: string;
}

/** Fills in a text of messages.json, which the SWC plugin reads too. */
export function formatMessage(id: MessageId, ...values: string[]): Message {
  for (const [code, texts] of Object.entries<Partial<Record<MessageId, string>>>(messages)) {
    const text = texts[id]?.replace(/\{(\d)\}/g, (_, index: string) => values[Number(index)] ?? '');
    if (text) return { code: code as ErrorCode, message: `inject.macro(${code}): ${text}` };
  }
  throw new RangeError(`There is no message "${id}".`);
}

/** Whether an error is the engine's own for input that is `too-deep`. */
export function isStackOverflow(error: unknown): boolean {
  const { name, message = '' } = Object(error) as Partial<Error>;
  return name === 'RangeError' && /call stack/i.test(message);
}
