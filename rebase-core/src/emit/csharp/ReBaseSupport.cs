using System;
using System.Collections;
using System.Collections.Generic;
using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using System.Text;

#pragma warning disable 1591

namespace ReBase
{
    public struct Vector
    {
        public readonly float X, Y, Z;
        public Vector(float x, float y, float z) { X = x; Y = y; Z = z; }
    }

    public struct Vector2
    {
        public readonly float X, Y;
        public Vector2(float x, float y) { X = x; Y = y; }
    }

    public struct Rotator
    {
        public readonly float Pitch, Yaw, Roll;
        public Rotator(float pitch, float yaw, float roll) { Pitch = pitch; Yaw = yaw; Roll = roll; }
    }

    /// <summary>Linear.</summary>
    public struct Color
    {
        public readonly float R, G, B, A;
        public Color(float r, float g, float b, float a) { R = r; G = g; B = b; A = a; }
    }

    // Apart, so that `using ReBase;` leaves these names to the engine and to the game.
    namespace Values
    {
        public struct Transform
        {
            public readonly Vector Location;
            public readonly Rotator Rotation;
            public readonly Vector Scale;
            public Transform(Vector location, Rotator rotation, Vector scale) { Location = location; Rotation = rotation; Scale = scale; }
        }

        /// <summary>Linear between its keys, and level outside them.</summary>
        public sealed class Curve
        {
            readonly Vector2[] keys;

            internal Curve(IReadOnlyDictionary<float, float> points)
            {
                keys = new Vector2[points.Count];
                int next = 0;
                foreach (var point in points) keys[next++] = new Vector2(point.Key, point.Value);
                // A dictionary promises no order.
                Array.Sort(keys, (left, right) => left.X.CompareTo(right.X));
                Keys = Tables.List(keys);
            }

            /// <summary>At least one, in the order of X.</summary>
            public IReadOnlyList<Vector2> Keys { get; }

            /// <summary>Exact at each key. NaN gives the first key's value.</summary>
            public float At(float x)
            {
                int last = 0;
                for (int limit = keys.Length; limit - last > 1;)
                {
                    int middle = (last + limit) / 2;
                    if (keys[middle].X <= x) last = middle;
                    else limit = middle;
                }
                Vector2 before = keys[last];
                bool isBetweenKeys = x > before.X && last + 1 < keys.Length;
                if (!isBetweenKeys) return before.Y;
                // A weighted sum of doubles neither overflows nor loses a small value beside a huge one.
                Vector2 after = keys[last + 1];
                double sum = before.Y * ((double)after.X - x) + after.Y * ((double)x - before.X);
                return (float)(sum / ((double)after.X - before.X));
            }
        }
    }

    /// <summary>Some of a table's rows. A struct, so that a range lookup allocates nothing.</summary>
    public struct Slice<T> : IReadOnlyList<T>
    {
        readonly T[] items;
        readonly int start;

        internal Slice(T[] items, int start, int count) { this.items = items; this.start = start; Count = count; }

        public int Count { get; }
        public T this[int index] => index >= 0 && index < Count ? items[start + index] : throw new ArgumentOutOfRangeException(nameof(index));
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public IEnumerator<T> GetEnumerator()
        {
            for (int index = 0; index < Count; index++) yield return items[start + index];
        }
    }

    /// <summary>A row with one item of its list.</summary>
    internal sealed class Listed<TRow, TItem>
    {
        internal TRow Row;
        internal TItem Item;
    }

    internal static class Tables
    {
        /// <summary>Held while tables fill their rows, since those that refer to each other fill together.</summary>
        internal static readonly object Gate = new object();

        /// <summary>As a constant in an array, mcs would lose its sign.</summary>
        internal static readonly float NegativeZero = (float)BitConverter.Int64BitsToDouble(long.MinValue);

        static class Shared<T>
        {
            internal static readonly IReadOnlyList<T> Empty = new ReadOnlyCollection<T>(new T[0]);
        }

        internal static IReadOnlyList<T> Empty<T>() => Shared<T>.Empty;
        internal static IReadOnlyList<T> List<T>(T[] items) => items.Length == 0 ? Shared<T>.Empty : new ReadOnlyCollection<T>(items);
        internal static IReadOnlyDictionary<K, V> Map<K, V>(Dictionary<K, V> entries) => new ReadOnlyDictionary<K, V>(entries);
        internal static Values.Curve Curve(IReadOnlyDictionary<float, float> points) => new Values.Curve(points);
        internal static TimeSpan Duration(long millis) => new TimeSpan(millis * TimeSpan.TicksPerMillisecond);
        internal static DateTimeOffset DateTime(long unixMillis) => DateTimeOffset.FromUnixTimeMilliseconds(unixMillis);

        internal static T[] Repeat<T>(int count, Func<T> make)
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
        internal static void FillPart(byte[] bytes, int start, ulong[] words)
        {
            int length = Math.Min(8 * words.Length, bytes.Length - start);
            if (BitConverter.IsLittleEndian) Buffer.BlockCopy(words, 0, bytes, start, length);
            else for (int at = 0; at < length; at++) bytes[start + at] = (byte)((words[at / 8] >> (8 * (at % 8))) & 0xff);
        }

        internal static Dictionary<K, V> Zip<K, V>(K[] keys, V[] values)
        {
            var pairs = new Dictionary<K, V>(keys.Length);
            for (int index = 0; index < keys.Length; index++) pairs.Add(keys[index], values[index]);
            return pairs;
        }

        internal static Dictionary<K, V> Group<TRow, K, V>(TRow[] rows, Func<TRow, K> keyOf, Func<TRow[], V> valueOf)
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
        internal static Listed<TRow, TItem>[] EachItem<TRow, TItem>(TRow[] rows, Func<TRow, IReadOnlyList<TItem>> listOf)
        {
            var listed = new List<Listed<TRow, TItem>>();
            foreach (TRow row in rows)
            {
                foreach (TItem item in listOf(row) ?? Empty<TItem>()) listed.Add(new Listed<TRow, TItem> { Row = row, Item = item });
            }
            return listed.ToArray();
        }

        /// <summary>Each row once. The items of a row are next to each other.</summary>
        internal static TRow[] RowsOf<TRow, TItem>(Listed<TRow, TItem>[] listed) where TRow : class
        {
            var rows = new List<TRow>(listed.Length);
            foreach (var entry in listed)
            {
                if (rows.Count == 0 || rows[rows.Count - 1] != entry.Row) rows.Add(entry.Row);
            }
            return rows.ToArray();
        }

        internal static TRow[] Where<TRow>(TRow[] rows, Predicate<TRow> hasKey) => Array.FindAll(rows, hasKey);

        /// <summary>Null when the index or the key is, or the key is not there.</summary>
        internal static V Get<K, V>(Dictionary<K, V> index, K key) where V : class
        {
            V value;
            return index != null && !KeyIs<K>.Null(key) && index.TryGetValue(key, out value) ? value : null;
        }

        static class KeyIs<K>
        {
            static readonly bool isReference = default(K) == null;
            internal static bool Null(K key) => isReference && key == null;
        }
    }

    /// <summary>Rows by name. Open addressing, with no comparer to call and no division.</summary>
    internal sealed class Names<TRow> where TRow : class
    {
        struct Slot
        {
            internal string Name;
            internal TRow Row;
            internal uint Hash;
        }

        readonly Slot[] slots;
        readonly int shift = 31;
        readonly bool ignoresCase;

        internal Names(TRow[] rows, Func<TRow, string> nameOf, bool ignoresCase)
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

        internal TRow Find(string name)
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

    /// <summary>Rows by key, and then as written.</summary>
    internal sealed class Ordered<TRow, K> where TRow : class where K : IComparable<K>
    {
        readonly TRow[] rows;
        readonly K[] keys;

        internal Ordered(TRow[] written, Func<TRow, K> keyOf)
        {
            int next = 0;
            int[] order = Tables.Repeat(written.Length, () => next++);
            Array.Sort(order, (left, right) =>
            {
                int byKey = keyOf(written[left]).CompareTo(keyOf(written[right]));
                return byKey != 0 ? byKey : left - right;
            });
            rows = Array.ConvertAll(order, at => written[at]);
            keys = Array.ConvertAll(rows, row => keyOf(row));
        }

        internal Slice<TRow> Between(K low, K high)
        {
            int start = CountBelow(low, 0);
            return new Slice<TRow>(rows, start, CountBelow(high, 1) - start);
        }

        internal TRow Find(K key)
        {
            int at = CountBelow(key, 0);
            return at < keys.Length && keys[at].CompareTo(key) == 0 ? rows[at] : null;
        }

        /// <summary>With a margin of 1, those that are equal count too.</summary>
        int CountBelow(K key, int margin)
        {
            int first = 0;
            for (int limit = keys.Length; first < limit;)
            {
                int middle = (first + limit) / 2;
                if (keys[middle].CompareTo(key) < margin) first = middle + 1;
                else limit = middle;
            }
            return first;
        }
    }

    /// <summary>Steps through one table in the row format: a stream each of names, text and numbers.</summary>
    internal sealed class Reader
    {
        readonly byte[] bytes;
        readonly char[] ascii = new char[256];
        int nameAt, textAt, numberAt;

        /// <summary>Takes where each stream starts. The bytes may hold more than this table, and are not changed.</summary>
        internal Reader(byte[] bytes, int namesStart, int textStart, int numbersStart)
        {
            this.bytes = bytes;
            nameAt = namesStart;
            textAt = textStart;
            numberAt = numbersStart;
        }

        internal string Name() => NextString(ref nameAt);
        internal string Text() => NextString(ref textAt);
        internal bool Flag() => bytes[numberAt++] != 0;
        internal int Count() => (int)Number();
        internal float Float() => new FloatBits { Bits = FourBytes() }.Value;

        internal double Double()
        {
            ulong low = FourBytes();
            ulong high = FourBytes();
            return BitConverter.Int64BitsToDouble(unchecked((long)(high << 32 | low)));
        }

        internal ulong Number()
        {
            ulong number = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte part = bytes[numberAt++];
                number |= (ulong)(part & 0x7f) << shift;
                if (part < 0x80) return number;
            }
        }

        internal long Signed()
        {
            ulong zigzag = Number();
            return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
        }

        internal IReadOnlyList<T> List<T>(Func<Reader, T> readItem)
        {
            var items = new T[Count()];
            for (int index = 0; index < items.Length; index++) items[index] = readItem(this);
            return Tables.List(items);
        }

        internal IReadOnlyDictionary<K, V> Map<K, V>(Func<Reader, K> readKey, Func<Reader, V> readValue)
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
            [FieldOffset(0)] internal uint Bits;
            [FieldOffset(0)] internal float Value;
        }
    }
}
