/** What stays of a row from one load to the next. */
interface Identity {
  /** Its latest, folded. */
  name: string;
  stableId: number | undefined;
  /** Its newest version, unless it is removed. */
  row: object | undefined;
}

/** Weak, so that a replaced row lives only while the program holds it. */
const replacedRows = /* @__PURE__ */ new WeakMap<object, { readonly identity: Identity; readonly stableId: number | undefined }>();

/** A removed row stays as it is, and no index has it. */
export function newest<Row extends object>(row: Row): Row {
  return (replacedRows.get(row)?.identity.row as Row | undefined) ?? row;
}

export function stableIdOfReplaced(row: object): number {
  return replacedRows.get(row)?.stableId as number;
}

/** Follows which row of one table is which, from the compiled-in rows through every load. */
export class History<Row extends { readonly name: string }> {
  /** Each compiled-in row's newest version, or its last. Empty without `constants`. */
  constants: readonly Row[] = [];
  private readonly getRows: () => readonly Row[];
  private readonly hasConstants: boolean;
  private readonly getStableId: ((row: Row) => number) | undefined;
  /** Of the compiled-in rows, from the first load on. */
  private compiledIn: readonly Identity[] | undefined;
  /** In step with the table's rows. */
  private current: readonly Identity[] = [];
  private readonly byStableId = new Map<number, Identity>();
  /** All that ever had a name, the latest to take it first. */
  private readonly byName = new Map<string, readonly Identity[]>();

  constructor(getRows: () => readonly Row[], hasConstants: boolean, getStableId?: (row: Row) => number) {
    this.getRows = getRows;
    this.hasConstants = hasConstants;
    this.getStableId = getStableId;
  }

  /** Call it before any table is replaced: compiled-in rows that it builds must refer to compiled-in rows. */
  advance(table: PackTable, rows: readonly Row[]): void {
    const oldRows = this.getRows();
    if (this.compiledIn === undefined) {
      this.compiledIn = this.current = oldRows.map((row) => this.record(undefined, table.fold(row.name), this.getStableId?.(row), row));
      if (this.hasConstants) this.constants = oldRows;
    }
    this.current.forEach((identity, at) => {
      replacedRows.set(oldRows[at]!, { identity, stableId: identity.stableId });
      identity.row = undefined;
    });

    const names = table.names.map(table.fold);
    const known = this.recognise(table, names);
    this.current = rows.map((row, at) => this.record(known[at], names[at]!, table.stableIds[at], row));
    const { compiledIn } = this;
    this.constants = this.constants.map((last, at) => (compiledIn[at]!.row as Row | undefined) ?? last);
  }

  /** Each new row's identity, if it has one. Every row tries one kind of evidence before any tries a weaker. */
  private recognise(table: PackTable, names: readonly string[]): readonly (Identity | undefined)[] {
    const known = names.map((): Identity | undefined => undefined);
    const taken = new Set<Identity>();
    const offer = (at: number, identity: Identity | undefined): void => {
      if (identity === undefined || known[at] !== undefined) return;
      known[at] = identity;
      taken.add(identity);
    };
    const lastCalled = (name: string): Identity | undefined => this.byName.get(name)?.find((one) => one.name === name && !taken.has(one));
    const everCalled = (name: string): Identity | undefined => this.byName.get(name)?.find((one) => !taken.has(one));

    table.stableIds.forEach((id, at) => offer(at, this.byStableId.get(id)));
    // Another id is another row, whatever its name.
    if (table.stableIds.length > 0) return known;
    names.forEach((name, at) => offer(at, lastCalled(name)));
    table.formerNames.forEach(({ position, name }) => offer(position, lastCalled(table.fold(name))));
    names.forEach((name, at) => offer(at, everCalled(name)));
    return known;
  }

  private record(known: Identity | undefined, name: string, stableId: number | undefined, row: Row): Identity {
    const identity = known ?? { name, stableId, row };
    if (known?.name !== name) {
      const others = this.byName.get(name)?.filter((other) => other !== identity) ?? [];
      this.byName.set(name, [identity, ...others]);
    }
    if (stableId !== undefined && known?.stableId !== stableId) {
      if (known?.stableId !== undefined) this.byStableId.delete(known.stableId);
      this.byStableId.set(stableId, identity);
    }
    identity.name = name;
    identity.stableId = stableId;
    identity.row = row;
    return identity;
  }
}
