/** What the schema says of a table. */
interface TableLayout {
  readonly fieldCount: number;
  readonly hasStableIds: boolean;
  readonly ignoresCase: boolean;
  readonly isSingle: boolean;
}

interface FormerName {
  readonly position: number;
  readonly name: string;
}

/** A pack's table whose rows are named and counted, and whose values are still to be read. */
interface PackTable {
  readonly names: readonly string[];
  /** Empty without `stable_ids`. */
  readonly stableIds: readonly number[];
  readonly formerNames: readonly FormerName[];
  /** Gives a name in the form in which the table compares it. */
  readonly fold: (name: string) => string;
  readonly values: PackReader;
}

function asWritten(name: string): string {
  return name;
}

export function openTable(streams: TableStreams, layout: TableLayout): PackTable {
  const { rowCount } = streams;
  if (layout.isSingle && rowCount !== 1) damagedPack("a single table does not have one row");
  const values = new PackReader(streams.numbers, decodeUtf8(streams.text));
  // Rows are made before their values are read.
  if (rowCount * layout.fieldCount > values.unitsLeft()) damagedPack("a table has more rows than values");
  const fold = layout.ignoresCase ? lowerCase : asWritten;
  return {
    names: readNames(streams, fold),
    stableIds: readStableIds(streams.stableIds, layout.hasStableIds ? rowCount : 0),
    formerNames: readFormerNames(streams),
    fold,
    values,
  };
}

function readNames(streams: TableStreams, fold: (name: string) => string): readonly string[] {
  const views = decodeUtf8(streams.names).split(END_OF_STRING);
  if (views.pop() !== "" || views.length !== streams.rowCount) damagedPack("a table does not have one name for each row");
  // `ownKey` for all of them at once.
  const names = JSON.parse(JSON.stringify(views)) as string[];
  return new Set(names.map(fold)).size === names.length ? names : damagedPack("two rows have one name");
}

function readStableIds(stream: Uint8Array, count: number): readonly number[] {
  const reader = new PackReader(stream);
  const ids: number[] = [];
  while (ids.length < count) ids.push(reader.within(reader.unsigned(), 0, 0xffffffff));
  reader.finish();
  return new Set(ids).size === count ? ids : damagedPack("two rows have one stable id");
}

function readFormerNames(streams: TableStreams): readonly FormerName[] {
  const reader = new PackReader(streams.formerNames);
  const formerNames: FormerName[] = [];
  while (reader.unitsLeft() > 0) {
    formerNames.push({ position: reader.within(reader.unsigned(), 0, streams.rowCount - 1), name: reader.inlineString() });
  }
  return formerNames;
}
