namespace ReBase.Live
{
    /// <summary>Steps through one table's values, and refuses any that its type cannot hold.</summary>
    internal sealed class ValueReader
    {
        const int NestingLimit = 16;

        readonly Table[] tables;
        Cursor names, text, numbers;
        /// <summary>Each item has a byte of its own. One allowance for all lists, so that nested ones cannot each claim the same bytes.</summary>
        int itemsLeft;
        int depth;

        internal ValueReader(PackedTable packed, Table[] tables)
        {
            this.tables = tables;
            names = packed.Names;
            text = packed.Text;
            numbers = packed.Numbers;
            itemsLeft = packed.ValueBytes;
        }

        internal void End()
        {
            names.End();
            text.End();
            numbers.End();
        }

        internal string Name() => names.String();
        internal string Text() => text.String();
        internal ulong Number(ulong most = ulong.MaxValue) => numbers.Number(most);
        internal float Float() => (float)NotNaN(new FloatBits { Bits = numbers.FourBytes() }.Value);
        internal double Double() => NotNaN(BitConverter.Int64BitsToDouble(unchecked((long)numbers.EightBytes())));
        static double NotNaN(double number) => double.IsNaN(number) ? throw Refusal.Damaged("a number is NaN") : number;

        internal bool Flag()
        {
            byte flag = numbers.Byte();
            return flag <= 1 ? flag == 1 : throw Refusal.Damaged("a flag is neither 0 nor 1");
        }

        internal long Signed(long least, long most)
        {
            ulong zigzag = Number();
            long number = (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
            return number >= least && number <= most ? number : throw Refusal.Damaged("a number is out of range");
        }

        internal Exception UnknownVariant() => Refusal.Damaged("an enum has no such variant");
        internal T Variant<T>(T variant, Func<T, string> nameOf) => nameOf(variant) != null ? variant : throw UnknownVariant();

        internal TRow Row<TRow>(int table) where TRow : class
        {
            TRow[] rows = ((Table<TRow>)tables[table]).Rows;
            return rows[numbers.Position(rows.Length)];
        }

        internal IReadOnlyList<T> List<T>(Func<ValueReader, T> readItem)
        {
            var items = new T[Enter()];
            for (int index = 0; index < items.Length; index++) items[index] = readItem(this);
            depth--;
            return Internal.Tables.List(items);
        }

        internal IReadOnlyDictionary<K, V> Map<K, V>(Func<ValueReader, K> readKey, Func<ValueReader, V> readValue)
        {
            var entries = new Dictionary<K, V>();
            for (int left = Enter(); left > 0; left--)
            {
                K key = readKey(this);
                if (entries.ContainsKey(key)) throw Refusal.Damaged("a map has a key twice");
                entries.Add(key, readValue(this));
            }
            depth--;
            return Internal.Tables.Map(entries);
        }

        internal IReadOnlyDictionary<float, float> CurveKeys()
        {
            var keys = new Dictionary<float, float>();
            float lastX = float.NegativeInfinity;
            for (int left = Count(); left > 0; left--)
            {
                float x = Float(), y = Float();
                if (x <= lastX || float.IsInfinity(x) || float.IsInfinity(y)) throw Refusal.Damaged("a curve's keys are not finite and ascending");
                keys.Add(x, y);
                lastX = x;
            }
            return keys.Count > 0 ? keys : throw Refusal.Damaged("a curve has no keys");
        }

        int Count()
        {
            ulong count = Number();
            if (count > (ulong)Math.Min(itemsLeft, text.Left + numbers.Left)) throw Refusal.Damaged("a count is more than the bytes that are left");
            itemsLeft -= (int)count;
            return (int)count;
        }

        /// <summary>Starts a list or a map, and gives its count. Only through these can a value hold its own type.</summary>
        int Enter()
        {
            int count = Count();
            if (++depth > NestingLimit && count > 0) throw Refusal.Damaged("a value is nested too deeply");
            return count;
        }

        [StructLayout(LayoutKind.Explicit)]
        struct FloatBits
        {
            [FieldOffset(0)] internal uint Bits;
            [FieldOffset(0)] internal float Value;
        }
    }
}
