namespace ReBase.Internal
{
    /// <summary>What the structs of floats share.</summary>
    static class Components
    {
        internal static int Hash(float first, float second, float third = 0, float fourth = 0) =>
            unchecked(((Hash(first) * 31 + Hash(second)) * 31 + Hash(third)) * 31 + Hash(fourth));

        /// <summary>Both zeros are equal, but some runtimes hash them apart.</summary>
        static int Hash(float value) => value == 0 ? 0 : value.GetHashCode();

        /// <summary>The same in every culture.</summary>
        internal static string Text(params float[] values) =>
            "(" + string.Join(", ", Array.ConvertAll(values, value => value.ToString("R", CultureInfo.InvariantCulture))) + ")";
    }
}
