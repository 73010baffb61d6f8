// Prints the milliseconds until a first lookup has answered: from the assembly, or from the JSON that `write` leaves.

using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.IO;
using System.Linq;
using Newtonsoft.Json;

public struct Point { public float X, Y, Z; }

public class Parsed
{
    public string Name, Id, Title;
    public float Range;
    public double Weight;
    public int Cost, Level, Bonus, Element;
    public bool Rare;
    public Point Muzzle;
}

static class Program
{
    static void Write() => File.WriteAllText("rows.json", JsonConvert.SerializeObject(ItemTable.Data));
    static string FromAssembly(string name) => ItemTable.FindByName(name).Name;
    static string FromJson(string name) =>
        JsonConvert.DeserializeObject<List<Parsed>>(File.ReadAllText("rows.json")).ToDictionary(row => row.Name)[name].Name;

    static void Main(string[] arguments)
    {
        if (arguments[0] == "write") { Write(); return; }
        // Through a delegate, so that neither is compiled before the clock starts.
        var find = arguments[0] == "file" ? (Func<string, string>)(name => FromJson(name)) : name => FromAssembly(name);
        var watch = Stopwatch.StartNew();
        string found = find(arguments[1]);
        Console.WriteLine(watch.Elapsed.TotalMilliseconds);
        if (found != arguments[1]) throw new Exception("the wrong row");
    }
}
