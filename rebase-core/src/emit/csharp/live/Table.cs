namespace ReBase.Live
{
    [Flags]
    internal enum TableKeys { None = 0, StableIds = 1, IgnoreCase = 2, Single = 4, Constants = 8 }

    /// <summary>One table as one pack has it. The steps of a load, in order.</summary>
    internal abstract class Table
    {
        internal abstract void MakeRows(PackedTable packed, Table earlier);
        internal abstract void Fill(ValueReader reader);
        internal abstract void Replace(Table earlier);
    }

    internal abstract class Table<TRow> : Table where TRow : class
    {
        readonly TableKeys keys;
        readonly int fieldCount;
        Identities identities;
        /// <summary>Only while the pack is being loaded.</summary>
        RowLabel[] labels;

        internal TRow[] Rows;
        internal IReadOnlyList<TRow> Data;
        internal Internal.Names<TRow> ByName;
        internal Internal.FormerNames<TRow> ByFormerName;
        internal Dictionary<uint, TRow> ByStableId;
        /// <summary>The last version of each compiled-in row.</summary>
        internal TRow[] Constants;

        protected Table(TableKeys keys, int fieldCount)
        {
            this.keys = keys;
            this.fieldCount = fieldCount;
        }

        protected abstract TRow NewRow(RowLabel label);
        protected abstract string NameOf(TRow row);
        protected abstract void ReadValues(ValueReader reader);
        protected virtual void BuildIndexes(TRow[] rows) { }

        bool Has(TableKeys key) => (keys & key) != 0;

        internal sealed override void MakeRows(PackedTable packed, Table earlier)
        {
            if (Has(TableKeys.Single) && packed.RowCount != 1) throw Refusal.Damaged("a single table does not have one row");
            if ((long)packed.RowCount * fieldCount > packed.ValueBytes) throw Refusal.Damaged("a table has more rows than values");
            identities = ((Table<TRow>)earlier)?.identities ?? new Identities(Has(TableKeys.StableIds));
            labels = RowLabel.ReadAll(packed, Has(TableKeys.StableIds), Has(TableKeys.IgnoreCase));
            identities.Match(labels);
            Rows = Array.ConvertAll(labels, NewRow);
        }

        internal sealed override void Fill(ValueReader reader)
        {
            ReadValues(reader);
            reader.End();
            Data = Internal.Tables.List(Rows);
            ByName = new Internal.Names<TRow>(Rows, NameOf, Has(TableKeys.IgnoreCase));
            ByFormerName = new Internal.FormerNames<TRow>(Has(TableKeys.IgnoreCase));
            for (int at = 0; at < Rows.Length; at++)
            {
                if (labels[at].FormerNames == null) continue;
                foreach (string name in labels[at].FormerNames) ByFormerName[name] = Rows[at];
            }
            if (Has(TableKeys.StableIds)) ByStableId = Internal.Tables.Zip(Array.ConvertAll(labels, label => label.StableId), Rows);
            BuildIndexes(Rows);
        }

        internal sealed override void Replace(Table earlier)
        {
            if (Has(TableKeys.Constants))
            {
                Constants = (TRow[])(((Table<TRow>)earlier)?.Constants ?? Rows).Clone();
                for (int at = 0; at < Rows.Length; at++)
                {
                    if (labels[at].Identity < Constants.Length) Constants[labels[at].Identity] = Rows[at];
                }
            }
            identities.Remember(labels);
            labels = null;
        }
    }
}
