// Only for generated code. Public, since a dataset in another assembly may use this copy.
namespace ReBase.Internal
{
    /// <summary>A row with one item of its list.</summary>
    public sealed class Listed<TRow, TItem>
    {
        public TRow Row;
        public TItem Item;
    }

    /// <summary>The rows that share a key, which a lookup gives as a list or as a slice.</summary>
    public sealed class Matches<TRow> : ReadOnlyCollection<TRow>
    {
        internal readonly TRow[] Rows;

        internal Matches(TRow[] rows) : base(rows) { Rows = rows; }
    }

    public static class Tables
    {
        /// <summary>Held while tables fill their rows, since those that refer to each other fill together.</summary>
        public static readonly object Gate = new object();

        /// <summary>As a constant in an array, mcs would lose its sign.</summary>
        public static readonly float NegativeZero = (float)BitConverter.Int64BitsToDouble(long.MinValue);

        static class Shared<T>
        {
            public static readonly IReadOnlyList<T> Empty = new ReadOnlyCollection<T>(new T[0]);
        }

        public static IReadOnlyList<T> Empty<T>() => Shared<T>.Empty;
        public static IReadOnlyList<T> List<T>(T[] items) => items.Length == 0 ? Shared<T>.Empty : new ReadOnlyCollection<T>(items);
        public static Matches<T> Matches<T>(T[] rows) => new Matches<T>(rows);
        public static Slice<T> Slice<T>(T[] rows) => new Slice<T>(rows, 0, rows.Length);
        public static Slice<T> Slice<T>(Matches<T> found) => found == null ? default(Slice<T>) : Slice(found.Rows);
        public static IReadOnlyDictionary<K, V> Map<K, V>(Dictionary<K, V> entries) => new ReadOnlyDictionary<K, V>(entries);
        public static Values.Curve Curve(IReadOnlyDictionary<float, float> points) => new Values.Curve(points);
        public static TimeSpan Duration(long millis) => new TimeSpan(millis * TimeSpan.TicksPerMillisecond);
        public static DateTimeOffset DateTime(long unixMillis) => DateTimeOffset.FromUnixTimeMilliseconds(unixMillis);

        /// <summary>With ASCII letters in lower case, if case is ignored.</summary>
        public static string Folded(string name, bool ignoresCase)
        {
            if (!ignoresCase) return name;
            return new string(Array.ConvertAll(name.ToCharArray(), unit => unit >= 'A' && unit <= 'Z' ? (char)(unit | 0x20) : unit));
        }

        public static T[] Repeat<T>(int count, Func<T> make)
        {
            var items = new T[count];
            for (int index = 0; index < count; index++) items[index] = make();
            return items;
        }

        /// <summary>
        /// Copies little-endian words to their place among a large table's bytes. They are constant words rather than
        /// code or strings: code that runs once costs more to compile than to run, and an assembly has room for only
        /// 16 MiB of string literals.
        /// </summary>
        public static void FillPart(byte[] bytes, int start, ulong[] words)
        {
            int length = Math.Min(8 * words.Length, bytes.Length - start);
            if (BitConverter.IsLittleEndian) Buffer.BlockCopy(words, 0, bytes, start, length);
            else for (int at = 0; at < length; at++) bytes[start + at] = (byte)((words[at / 8] >> (8 * (at % 8))) & 0xff);
        }

        public static Dictionary<K, V> Zip<K, V>(K[] keys, V[] values)
        {
            var pairs = new Dictionary<K, V>(keys.Length);
            for (int index = 0; index < keys.Length; index++) pairs.Add(keys[index], values[index]);
            return pairs;
        }

        public static Dictionary<K, V> Group<TRow, K, V>(TRow[] rows, Func<TRow, K> keyOf, Func<TRow[], V> valueOf)
        {
            var groups = new Dictionary<K, List<TRow>>();
            foreach (TRow row in rows)
            {
                List<TRow> group;
                if (!groups.TryGetValue(keyOf(row), out group)) groups.Add(keyOf(row), group = new List<TRow>(1));
                group.Add(row);
            }
            var index = new Dictionary<K, V>(groups.Count);
            foreach (var group in groups) index.Add(group.Key, valueOf(group.Value.ToArray()));
            return index;
        }

        /// <summary>A null list counts as empty.</summary>
        public static Listed<TRow, TItem>[] EachItem<TRow, TItem>(TRow[] rows, Func<TRow, IReadOnlyList<TItem>> listOf)
        {
            var listed = new List<Listed<TRow, TItem>>();
            foreach (TRow row in rows)
            {
                foreach (TItem item in listOf(row) ?? Empty<TItem>()) listed.Add(new Listed<TRow, TItem> { Row = row, Item = item });
            }
            return listed.ToArray();
        }

        /// <summary>Each row once. The items of a row are next to each other.</summary>
        public static TRow[] RowsOf<TRow, TItem>(Listed<TRow, TItem>[] listed) where TRow : class
        {
            var rows = new List<TRow>(listed.Length);
            foreach (var entry in listed)
            {
                if (rows.Count == 0 || rows[rows.Count - 1] != entry.Row) rows.Add(entry.Row);
            }
            return rows.ToArray();
        }

        public static TRow[] Where<TRow>(TRow[] rows, Predicate<TRow> hasKey) => Array.FindAll(rows, hasKey);

        /// <summary>Null when the index or the key is, or the key is not there.</summary>
        public static V Get<K, V>(Dictionary<K, V> index, K key) where V : class
        {
            V value;
            return index != null && !KeyIs<K>.Null(key) && index.TryGetValue(key, out value) ? value : null;
        }

        static class KeyIs<K>
        {
            static readonly bool isReference = default(K) == null;
            public static bool Null(K key) => isReference && key == null;
        }
    }
}
