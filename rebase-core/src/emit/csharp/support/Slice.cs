namespace ReBase
{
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
}
