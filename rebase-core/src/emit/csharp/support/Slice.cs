namespace ReBase
{
    /// <summary>Some of a table's rows. A struct, so that neither a lookup nor <c>foreach</c> allocates.</summary>
    public struct Slice<T> : IReadOnlyList<T>
    {
        readonly T[] items;
        readonly int start;

        internal Slice(T[] items, int start, int count) { this.items = items; this.start = start; Count = count; }

        public int Count { get; }
        public T this[int index] => index >= 0 && index < Count ? items[start + index] : throw new ArgumentOutOfRangeException(nameof(index));
        public Enumerator GetEnumerator() => new Enumerator(this);
        IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public struct Enumerator : IEnumerator<T>
        {
            readonly T[] items;
            readonly int start, end;
            int next;

            internal Enumerator(Slice<T> slice)
            {
                items = slice.items;
                next = start = slice.start;
                end = slice.start + slice.Count;
                Current = default(T);
            }

            public T Current { get; private set; }
            object IEnumerator.Current => Current;

            public bool MoveNext()
            {
                if (next == end) return false;
                Current = items[next++];
                return true;
            }

            public void Reset() => next = start;
            public void Dispose() { }
        }
    }
}
