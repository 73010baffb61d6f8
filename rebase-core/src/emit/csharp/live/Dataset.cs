namespace ReBase.Live
{
    /// <summary>All that one pack holds. It never changes, so that readers need no lock.</summary>
    internal sealed class Snapshot
    {
        internal readonly ulong SchemaFingerprint, DataFingerprint;
        /// <summary>Null until the compiled-in rows are first needed.</summary>
        internal readonly Table[] Tables;

        internal Snapshot(ulong schemaFingerprint, ulong dataFingerprint, Table[] tables)
        {
            SchemaFingerprint = schemaFingerprint;
            DataFingerprint = dataFingerprint;
            Tables = tables;
        }
    }

    /// <summary>The newest rows of one dataset, and the way to replace them.</summary>
    internal sealed class Dataset
    {
        readonly object gate = new object();
        readonly ulong layout;
        readonly uint side;
        readonly Func<byte[]> compiledPack;
        readonly Func<Table[]> makeTables;
        readonly Snapshot compiled;
        volatile Snapshot newest;

        internal Dataset(ulong layout, uint side, Snapshot compiled, Func<byte[]> compiledPack, Func<Table[]> makeTables)
        {
            this.layout = layout;
            this.side = side;
            this.compiledPack = compiledPack;
            this.makeTables = makeTables;
            newest = this.compiled = compiled;
        }

        internal Snapshot Newest => newest;
        internal Table[] Tables => newest.Tables ?? Start();

        Table[] Start()
        {
            lock (gate)
            {
                if (newest.Tables == null) Publish(new PackFile(compiledPack(), layout, side));
                return newest.Tables;
            }
        }

        internal void Load(byte[] bytes)
        {
            var pack = new PackFile(bytes, layout, side);
            lock (gate)
            {
                // Constants name the compiled-in rows, so those come first even if nothing has read them.
                Start();
                Publish(pack);
            }
        }

        /// <summary>Forgets every pack, as a new process would have.</summary>
        internal void Reset()
        {
            lock (gate) newest = compiled;
        }

        void Publish(PackFile pack)
        {
            Table[] tables = makeTables();
            Table[] earlier = newest.Tables;
            PackedTable[] packed = pack.Tables(tables.Length);
            // Every row exists before any is filled, since references can form cycles.
            for (int at = 0; at < tables.Length; at++) tables[at].MakeRows(packed[at], earlier?[at]);
            for (int at = 0; at < tables.Length; at++) tables[at].Fill(new ValueReader(packed[at], tables));
            // From here on nothing refuses the pack.
            for (int at = 0; at < tables.Length; at++) tables[at].Replace(earlier?[at]);
            newest = new Snapshot(pack.SchemaFingerprint, pack.DataFingerprint, tables);
        }

        /// <summary>A listener that throws does not keep the others from hearing.</summary>
        internal static void Tell(Action listeners)
        {
            if (listeners == null) return;
            var failures = new List<Exception>();
            foreach (Action listener in listeners.GetInvocationList())
            {
                try { listener(); }
                catch (Exception failure) { failures.Add(failure); }
            }
            if (failures.Count > 0) throw new AggregateException("the pack is loaded, but a listener threw", failures);
        }
    }
}
