namespace ReBase.Live
{
    internal static class Refusal
    {
        internal static PackException Damaged(string cause) => new PackException("the pack is damaged: " + cause);
    }

    /// <summary>A pack that is whole, and made for this build.</summary>
    internal sealed class PackFile
    {
        const string Magic = "ReBasePk";
        const uint Version = 1;
        const int HeaderBytes = 56;
        static readonly string[] Sides = { "the server", "the client", "all sides" };

        internal readonly ulong SchemaFingerprint, DataFingerprint;
        readonly Cursor tables;

        internal PackFile(byte[] bytes, ulong layout, uint side)
        {
            for (int at = 0; at < Magic.Length; at++)
            {
                if (at == bytes.Length || bytes[at] != Magic[at]) throw new PackException("this is not a pack");
            }
            var file = new Cursor(bytes, Magic.Length, bytes.Length);
            uint version = file.Left >= 4 ? file.FourBytes() : Version;
            if (version > Version) throw new PackException($"the pack has a newer format, version {version}; this build reads version {Version}");
            if (bytes.Length < HeaderBytes) throw new PackException("the pack is cut within its header");
            uint checksum = file.FourBytes();
            Cursor summed = file;
            ulong length = file.EightBytes();
            if ((ulong)bytes.Length < length) throw new PackException($"the pack is cut: it has {bytes.Length} of its {length} bytes");
            if ((ulong)bytes.Length > length) throw Refusal.Damaged("it is longer than it says");
            if (version != Version) throw Refusal.Damaged("it has no version");
            if (Checksum(summed) != checksum) throw Refusal.Damaged("its checksum is wrong");

            ulong packLayout = file.EightBytes();
            SchemaFingerprint = file.EightBytes();
            DataFingerprint = file.EightBytes();
            uint packSide = file.FourBytes();
            if (packLayout != layout) throw OtherLayout(packSide, side);
            tables = file;
        }

        static PackException OtherLayout(uint packSide, uint side)
        {
            if (packSide == side) return new PackException("the pack's schema has changed; rebuild the program");
            if (packSide >= Sides.Length) return Refusal.Damaged("it is for no side");
            return new PackException($"the pack was made for {Sides[packSide]}, and this build is for {Sides[side]}");
        }

        static uint Checksum(Cursor bytes)
        {
            uint sum = 1;
            while (bytes.Left > 0)
            {
                sum = unchecked((sum ^ (bytes.Left >= 4 ? bytes.FourBytes() : bytes.Byte())) * 0x9e3779b1u);
                sum = sum << 15 | sum >> 17;
            }
            return sum;
        }

        internal PackedTable[] Tables(int count)
        {
            Cursor file = tables;
            if (file.FourBytes() != count) throw Refusal.Damaged("it has the wrong number of tables");
            var packed = new PackedTable[count];
            for (int at = 0; at < count; at++) packed[at] = new PackedTable(ref file);
            file.End();
            return packed;
        }
    }

    /// <summary>Where a table's streams are.</summary>
    internal sealed class PackedTable
    {
        internal readonly int RowCount;
        internal readonly Cursor Names, StableIds, FormerNames, Text, Numbers;

        internal PackedTable(ref Cursor file)
        {
            file.EightBytes(); // Its hash. Every table is read anew.
            uint rowCount = file.FourBytes();
            Names = file.Stream();
            StableIds = file.Stream();
            FormerNames = file.Stream();
            Text = file.Stream();
            Numbers = file.Stream();
            file.Stream(); // Its text keys, which are for Unreal.
            if (rowCount > Names.Left) throw Refusal.Damaged("a table has more rows than names");
            RowCount = (int)rowCount;
        }

        internal int ValueBytes => Text.Left + Numbers.Left;
    }

    /// <summary>A place in a stream, past whose end it does not read. A copy moves on its own.</summary>
    internal struct Cursor
    {
        static readonly Encoding StrictUtf8 = new UTF8Encoding(false, true);

        readonly byte[] bytes;
        readonly int end;
        int at;

        internal Cursor(byte[] bytes, int start, int end) { this.bytes = bytes; this.end = end; at = start; }

        internal int Left => end - at;

        internal void End()
        {
            if (Left > 0) throw Refusal.Damaged("bytes are left over");
        }

        /// <summary>Gives where the bytes that it passes start.</summary>
        int Pass(long count)
        {
            if (count > Left) throw Refusal.Damaged("a stream ends early");
            int start = at;
            at += (int)count;
            return start;
        }

        internal byte Byte() => bytes[Pass(1)];

        internal uint FourBytes()
        {
            int start = Pass(4);
            return bytes[start] | (uint)bytes[start + 1] << 8 | (uint)bytes[start + 2] << 16 | (uint)bytes[start + 3] << 24;
        }

        internal ulong EightBytes() => FourBytes() | (ulong)FourBytes() << 32;

        internal Cursor Stream()
        {
            int start = Pass(FourBytes());
            return new Cursor(bytes, start, at);
        }

        internal ulong Number(ulong most)
        {
            ulong number = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte part = Byte();
                number |= (ulong)(part & 0x7f) << shift;
                if (number > most || (shift == 63 && part > 1)) throw Refusal.Damaged("a number is out of range");
                if (part < 0x80) return number;
            }
        }

        internal int Position(int rowCount)
        {
            ulong position = Number(ulong.MaxValue);
            return position < (ulong)rowCount ? (int)position : throw Refusal.Damaged("a reference is to no row");
        }

        internal string String()
        {
            int zero = Array.IndexOf(bytes, (byte)0, at, Left);
            if (zero < 0) throw Refusal.Damaged("a string has no end");
            int length = zero - at;
            try { return StrictUtf8.GetString(bytes, Pass(length + 1), length); }
            catch (ArgumentException) { throw Refusal.Damaged("a string is not UTF-8"); }
        }
    }
}
