// References in Visual Studio's form, where each use has the number of its definition.
import type * as lsp from 'vscode-languageserver-protocol';
import type { Exchange, Features } from './exchange.js';
import { join, whereIs, written } from './references.js';

interface Entry {
  readonly _vs_id: number;
  readonly _vs_definitionId?: number;
  readonly _vs_location: lsp.Location;
  readonly _vs_definitionText?: { Runs: { Text: string }[] };
}

/** `data` is left alone when a place is moved to the source. */
type Place = lsp.Location & { data: Partial<Entry>; definition?: lsp.Location };

const isUse = ({ data }: Place): boolean => data._vs_definitionId !== undefined;
const nameOf = (place?: lsp.Location): string => JSON.stringify(place && whereIs(place));

function describe(
  exchange: Exchange,
  { _vs_definitionText: text }: Partial<Entry>,
): object | undefined {
  const kept = exchange.describe(text?.Runs.map(({ Text }) => Text) ?? []);
  return text && { ...text, Runs: text.Runs.map((run, index) => ({ ...run, Text: kept[index] })) };
}

async function find(exchange: Exchange, params: lsp.ReferenceParams): Promise<unknown> {
  const { found, listed } = await join<Place>(exchange, params, async (at) => {
    const all = (await exchange.ask<Entry[]>(at)) ?? [];
    const places = new Map(all.map((each) => [each._vs_id, each._vs_location]));
    return all.map((data) => {
      const definition = places.get(data._vs_definitionId ?? -1);
      return { ...data._vs_location, data, definition };
    });
  });
  const kept = [
    ...written(exchange, found, (each) => [whereIs(each), isUse(each)]),
    ...listed.map((entry): Place => ({ ...entry, data: { _vs_definitionId: 0 } })),
  ];
  const numbers = new Map(
    kept.flatMap((each, index) => (isUse(each) ? [] : [[nameOf(each), index]])),
  );
  // A name that the macro declares has no definition of its own, so it goes under the first.
  const [first] = numbers.values();
  return kept.map((each, index) => ({
    ...exchange.restore({
      ...each.data,
      _vs_location: undefined,
      _vs_definitionText: describe(exchange, each.data),
    }),
    _vs_id: index,
    _vs_definitionId: isUse(each) ? (numbers.get(nameOf(each.definition)) ?? first) : undefined,
    _vs_location: { uri: each.uri, range: each.range },
  }));
}

export const groupedReferences: Features = { 'textDocument/_vs_references': find };
