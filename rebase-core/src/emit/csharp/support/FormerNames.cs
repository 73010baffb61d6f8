namespace ReBase.Internal
{
    /// <summary>Rows by the names in their <c>renamed_from</c>.</summary>
    public sealed class FormerNames<TRow> where TRow : class
    {
        readonly Dictionary<string, TRow> rows = new Dictionary<string, TRow>();
        readonly bool ignoresCase;

        public FormerNames(bool ignoresCase) { this.ignoresCase = ignoresCase; }

        public TRow this[string name] { set { rows[Tables.Folded(name, ignoresCase)] = value; } }

        public TRow Find(string name) => name == null ? null : Tables.Get(rows, Tables.Folded(name, ignoresCase));
    }
}
