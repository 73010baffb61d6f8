namespace ReBase.Internal
{
    /// <summary>Rows by name. Open addressing, with no comparer to call and no division.</summary>
    public sealed class Names<TRow> where TRow : class
    {
        struct Slot
        {
            public string Name;
            public TRow Row;
            public uint Hash;
        }

        readonly Slot[] slots;
        readonly int shift = 31;
        readonly bool ignoresCase;

        public Names(TRow[] rows, Func<TRow, string> nameOf, bool ignoresCase)
        {
            while (1L << (32 - shift) < 3L * rows.Length) shift--;
            slots = new Slot[1 << (32 - shift)];
            this.ignoresCase = ignoresCase;
            foreach (TRow row in rows)
            {
                uint hash = Hash(nameOf(row), ignoresCase ? 0x20u : 0u);
                int at = (int)(hash >> shift);
                while (slots[at].Row != null) at = (at + 1) & (slots.Length - 1);
                slots[at] = new Slot { Name = nameOf(row), Row = row, Hash = hash };
            }
        }

        public TRow Find(string name)
        {
            if (name == null) return null;
            uint hash = Hash(name, ignoresCase ? 0x20u : 0u);
            Slot[] all = slots;
            for (int at = (int)(hash >> shift); all[at].Row != null; at = (at + 1) & (all.Length - 1))
            {
                if (all[at].Hash == hash && (ignoresCase ? SameIgnoringCase(all[at].Name, name) : all[at].Name == name)) return all[at].Row;
            }
            return null;
        }

        static uint Hash(string name, uint caseBit)
        {
            uint hash = 0;
            for (int at = 0; at < name.Length; at++) hash = unchecked((hash << 5) + hash + (name[at] | caseBit));
            return unchecked(hash * 0x9e3779b1u);
        }

        /// <summary>Only ASCII letters, as in the other targets.</summary>
        static bool SameIgnoringCase(string left, string right)
        {
            for (int at = 0; at < left.Length && left.Length == right.Length; at++)
            {
                int lower = left[at] | 0x20;
                if (left[at] != right[at] && (lower < 'a' || lower > 'z' || lower != (right[at] | 0x20))) return false;
            }
            return left.Length == right.Length;
        }
    }
}
