// Here rather than with the live code, of which each assembly has its own copy.
namespace ReBase
{
    /// <summary>A live build refused a pack, and nothing has changed. The message gives the cause.</summary>
    public sealed class PackException : Exception
    {
        public PackException(string message) : base(message) { }
    }
}
