using System;
using System.Collections;
using System.Collections.Generic;
using System.Collections.ObjectModel;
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

        internal static T[] Repeat<T>(int count, Func<T> make)
        {
            var items = new T[count];
            for (int index = 0; index < count; index++) items[index] = make();
            return items;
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

    /// <summary>
    /// Steps through a large table's rows, which are constant words rather than code: an assembly has room for
    /// only 16 MiB of string literals, and code that runs once costs more to compile than to run.
    /// </summary>
    internal sealed class Reader
    {
        readonly byte[] bytes;
        int at;

        internal Reader(ulong[] words)
        {
            bytes = new byte[8 * words.Length];
            Buffer.BlockCopy(words, 0, bytes, 0, bytes.Length);
            for (int word = 0; !BitConverter.IsLittleEndian && word < words.Length; word++) Array.Reverse(bytes, 8 * word, 8);
        }

        internal ulong Number()
        {
            ulong number = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte part = bytes[at++];
                number |= (ulong)(part & 0x7f) << shift;
                if (part < 0x80) return number;
            }
        }

        internal int Count() => (int)Number();
        internal bool Flag() => bytes[at++] != 0;
        internal double Real() => BitConverter.Int64BitsToDouble(Swapped(Number()));

        internal long Signed()
        {
            ulong zigzag = Number();
            return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
        }

        internal string Text()
        {
            int length = Count();
            at += length;
            return Encoding.UTF8.GetString(bytes, at - length, length);
        }

        internal IReadOnlyList<T> List<T>(Func<T> read) => Tables.List(Tables.Repeat(Count(), read));

        internal IReadOnlyDictionary<K, V> Map<K, V>(Func<K> readKey, Func<V> readValue)
        {
            var entries = new Dictionary<K, V>();
            for (int left = Count(); left > 0; left--) entries.Add(readKey(), readValue());
            return Tables.Map(entries);
        }

        /// <summary>A float's low bytes are mostly zero, so reversed it makes a short number.</summary>
        static long Swapped(ulong bits)
        {
            bits = (bits & 0x00ff00ff00ff00ff) << 8 | (bits >> 8) & 0x00ff00ff00ff00ff;
            bits = (bits & 0x0000ffff0000ffff) << 16 | (bits >> 16) & 0x0000ffff0000ffff;
            return unchecked((long)(bits << 32 | bits >> 32));
        }
    }
}
