namespace ReBase.Internal
{
    /// <summary>Steps through one table in the row format: a stream each of names, text and numbers.</summary>
    public sealed class Reader
    {
        readonly byte[] bytes;
        readonly char[] ascii = new char[256];
        int nameAt, textAt, numberAt;

        /// <summary>Takes where each stream starts. The bytes may hold more than this table, and are not changed.</summary>
        public Reader(byte[] bytes, int namesStart, int textStart, int numbersStart)
        {
            this.bytes = bytes;
            nameAt = namesStart;
            textAt = textStart;
            numberAt = numbersStart;
        }

        public string Name() => NextString(ref nameAt);
        public string Text() => NextString(ref textAt);
        public bool Flag() => bytes[numberAt++] != 0;
        public int Count() => (int)Number();
        public float Float() => new FloatBits { Bits = FourBytes() }.Value;

        public double Double()
        {
            ulong low = FourBytes();
            ulong high = FourBytes();
            return BitConverter.Int64BitsToDouble(unchecked((long)(high << 32 | low)));
        }

        public ulong Number()
        {
            ulong number = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte part = bytes[numberAt++];
                number |= (ulong)(part & 0x7f) << shift;
                if (part < 0x80) return number;
            }
        }

        public long Signed()
        {
            ulong zigzag = Number();
            return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
        }

        public IReadOnlyList<T> List<T>(Func<Reader, T> readItem)
        {
            var items = new T[Count()];
            for (int index = 0; index < items.Length; index++) items[index] = readItem(this);
            return Tables.List(items);
        }

        public IReadOnlyDictionary<K, V> Map<K, V>(Func<Reader, K> readKey, Func<Reader, V> readValue)
        {
            var entries = new Dictionary<K, V>();
            for (int left = Count(); left > 0; left--) entries.Add(readKey(this), readValue(this));
            return Tables.Map(entries);
        }

        uint FourBytes()
        {
            int at = numberAt;
            numberAt += 4;
            return bytes[at] | (uint)bytes[at + 1] << 8 | (uint)bytes[at + 2] << 16 | (uint)bytes[at + 3] << 24;
        }

        /// <summary>ASCII is widened on the way to the string's end, which saves the decoder's two passes.</summary>
        string NextString(ref int at)
        {
            byte[] source = bytes;
            char[] target = ascii;
            int start = at;
            for (int length = 0; length < target.Length; length++)
            {
                byte next = source[start + length];
                if (next >= 0x80) break;
                if (next == 0)
                {
                    at = start + length + 1;
                    return new string(target, 0, length);
                }
                target[length] = (char)next;
            }
            int end = Array.IndexOf(source, (byte)0, start);
            at = end + 1;
            return Encoding.UTF8.GetString(source, start, end - start);
        }

        /// <summary>.NET Standard 2.0 has no <c>Int32BitsToSingle</c>.</summary>
        [StructLayout(LayoutKind.Explicit)]
        struct FloatBits
        {
            [FieldOffset(0)] public uint Bits;
            [FieldOffset(0)] public float Value;
        }
    }
}
