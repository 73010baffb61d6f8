// Prints the nanoseconds for a lookup by name, ours and then a Dictionary's: for hits, then for misses.

using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;

static class Program
{
    static readonly Dictionary<string, KeyRow> Map = KeyTable.Data.ToDictionary(row => row.Name);

    static long Ours(string[] names)
    {
        long sum = 0;
        foreach (string name in names) sum += KeyTable.FindByName(name)?.Dense ?? 0;
        return sum;
    }

    static long Theirs(string[] names)
    {
        long sum = 0;
        foreach (string name in names) sum += Map.TryGetValue(name, out KeyRow row) ? row.Dense : 0;
        return sum;
    }

    static double Time(Func<string[], long> pass, string[] names)
    {
        var watch = Stopwatch.StartNew();
        pass(names);
        return watch.Elapsed.TotalMilliseconds * 1e6 / names.Length;
    }

    static void Main()
    {
        foreach (string[] names in new[] { "hits.txt", "misses.txt" }.Select(File.ReadAllLines))
        {
            if (Ours(names) != Theirs(names)) throw new Exception("the lookups disagree");
            var rounds = Enumerable.Range(0, 101).Select(_ => new[] { Time(Ours, names), Time(Theirs, names) }).ToList();
            foreach (int at in new[] { 0, 1 }) Console.WriteLine(rounds.Select(round => round[at]).OrderBy(time => time).ElementAt(50));
        }
    }
}
