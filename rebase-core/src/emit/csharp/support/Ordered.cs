namespace ReBase.Internal
{
    /// <summary>Rows by key, and then as written.</summary>
    public sealed class Ordered<TRow, K> where TRow : class where K : IComparable<K>
    {
        readonly TRow[] rows;
        readonly K[] keys;

        public Ordered(TRow[] written, Func<TRow, K> keyOf)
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

        public Slice<TRow> Between(K low, K high)
        {
            int start = CountBelow(low, 0);
            return new Slice<TRow>(rows, start, CountBelow(high, 1) - start);
        }

        public TRow Find(K key)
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
}
