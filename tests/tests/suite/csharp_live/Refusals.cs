static class Program
{
    static readonly byte[] Good = File.ReadAllBytes("second.pack");

    static void Main()
    {
        // Before any row is read, so that the constants have to be found afterwards.
        ReBaseInfo.LoadPack(Good);
        Console.WriteLine(ItemRows.Tonic.Name);
        Console.WriteLine(Refusal(Changed(0, 0)));
        Console.WriteLine(Refusal(Changed(8, 2)));
        Console.WriteLine(Refusal(Good.Concat(new byte[1]).ToArray()));
        Console.WriteLine(Refusal(Changed(32, (byte)(Good[32] ^ 1))));
        Console.WriteLine(Refusal(File.ReadAllBytes("server.pack")));
        Console.WriteLine(Refusal(File.ReadAllBytes("schema.pack")));
        Console.WriteLine(Refusal(Mended(Changed(48, 2))) ?? "any side");
        var cuts = Enumerable.Range(0, Good.Length).Select(length => Refusal(Good.Take(length).ToArray()));
        Console.WriteLine(cuts.Select((cause, length) => cause.Contains(length < 8 ? "not a pack" : "cut")).All(isRight => isRight));

        // The last value of the first table is a tree.
        Console.WriteLine(Refusal(WithTree(Enumerable.Repeat(new byte[] { 0, 1 }, 100000).SelectMany(level => level))));
        // Each of these counts fits the bytes that are left, but not both.
        Console.WriteLine(Refusal(WithTree(new byte[] { 0, 0xe8, 7, 0, 0xe8, 7 }.Concat(new byte[1000]))));

        var random = new Random(1);
        var causes = new System.Collections.Generic.SortedSet<string>(StringComparer.Ordinal);
        byte[] telling = { 0, 1, 2, 0x7f, 0x80, 0xff };
        for (int at = 52; at < Good.Length; at++)
        {
            foreach (byte value in telling.Concat(new[] { (byte)random.Next(256) })) causes.Add(Refusal(Mended(Changed(at, value))) ?? "loaded");
            var bytes = Changed(at, (byte)random.Next(256));
            bytes[random.Next(52, bytes.Length)] = (byte)random.Next(256);
            causes.Add(Refusal(Mended(bytes)) ?? "loaded");
        }
        Console.WriteLine(string.Join("\n", causes));
    }

    /// Null if the pack loads. Then it reads everything.
    static string Refusal(byte[] pack)
    {
        var before = ItemTable.Data;
        ulong fingerprint = ReBaseInfo.DataFingerprint;
        try { ReBaseInfo.LoadPack(pack); }
        catch (ReBase.PackException refusal)
        {
            if (ItemTable.Data != before || ReBaseInfo.DataFingerprint != fingerprint) throw new Exception("a refused pack changed the rows");
            return refusal.Message;
        }
        Dump.Everything();
        return null;
    }

    static byte[] Changed(int at, byte value)
    {
        var bytes = (byte[])Good.Clone();
        bytes[at] = value;
        return bytes;
    }

    static byte[] WithTree(System.Collections.Generic.IEnumerable<byte> tree)
    {
        int lengthAt = 68;
        for (int stream = 0; stream < 4; stream++) lengthAt += 4 + BitConverter.ToInt32(Good, lengthAt);
        int length = BitConverter.ToInt32(Good, lengthAt);
        const int oldTreeBytes = 6;
        var numbers = Good.Skip(lengthAt + 4).Take(length - oldTreeBytes).Concat(tree).ToArray();
        var after = Good.Skip(lengthAt + 4 + length);
        return Mended(Good.Take(lengthAt).Concat(BitConverter.GetBytes(numbers.Length)).Concat(numbers).Concat(after).ToArray());
    }

    static byte[] Mended(byte[] pack)
    {
        BitConverter.GetBytes((long)pack.Length).CopyTo(pack, 16);
        uint sum = 1;
        for (int at = 16; at < pack.Length; at += pack.Length - at >= 4 ? 4 : 1)
        {
            sum = (sum ^ (pack.Length - at >= 4 ? BitConverter.ToUInt32(pack, at) : pack[at])) * 0x9e3779b1;
            sum = sum << 15 | sum >> 17;
        }
        BitConverter.GetBytes(sum).CopyTo(pack, 12);
        return pack;
    }
}
