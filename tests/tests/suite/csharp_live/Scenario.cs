static class Program
{
    static void Load(string name) => ReBaseInfo.LoadPack(File.ReadAllBytes(name + ".pack"));

    static void Main()
    {
        HeldRowsAndConstants();
        Listeners();
        OldRowsAreCollected();
        ReadersSeeWholeRows();
        var bytes = File.ReadAllBytes("second.pack");
        ReBaseInfo.LoadPack(bytes);
        Array.Clear(bytes, 0, bytes.Length);
        Console.Write(Dump.Everything());
    }

    static void HeldRowsAndConstants()
    {
        string compiled = Dump.Everything();
        ItemRow sword = ItemRows.Sword, flask = ItemRows.Flask, tonic = ItemRows.Tonic;
        ShopRow smith = ShopRows.Smith;
        uint flaskId = ItemTable.StableIdOf(flask);
        Load("second");
        Console.WriteLine($"changed: {sword.Code} {ItemRows.Sword.Code} {smith.Best.Code} {ShopRows.Smith.Best.Code}");
        Console.WriteLine($"equal: {sword == ItemRows.Sword} {sword.Equals(ItemRows.Sword)} {sword == tonic} {sword == null}");
        Console.WriteLine($"renamed: {tonic.Name} {ItemRows.Tonic.Name} {ShopRows.Smith.Name} {ShopRows.Inn.Name}");
        Console.WriteLine($"removed: {ItemRows.Flask.Code} {ItemTable.StableIdOf(flask) == flaskId} {ItemTable.FindByStableId(flaskId) == null} {ItemTable.FindByName("Flask") == null}");
        Console.WriteLine($"keys: {ShopTable.FindAllByBest(sword)[0].Name} {ShopTable.FindAllByBest(flask).Count} {ShopRows.Smith.Stock[tonic]}");
        ItemRow lantern = ItemTable.FindByName("Lantern");
        Load("first");
        Console.WriteLine($"back: {Dump.Everything() == compiled} {ShopRows.Smith.Name} {ItemRows.Tonic.Name} {flask == ItemTable.FindByName("Flask")}");
        Load("second");
        Console.WriteLine($"again: {lantern == ItemTable.FindByName("Lantern")} {ShopRows.Smith.Name}");
    }

    static void Listeners()
    {
        Action failing = () => { throw new InvalidOperationException(); };
        Action printing = () => Console.WriteLine($"told: {ItemRows.Sword.Code}");
        ReBaseInfo.PackLoaded += failing;
        ReBaseInfo.PackLoaded += printing;
        try { Load("first"); }
        catch (AggregateException failure) { Console.WriteLine($"threw: {failure.InnerExceptions.Count}"); }
        ReBaseInfo.PackLoaded -= failing;
        ReBaseInfo.PackLoaded -= printing;
    }

    static void OldRowsAreCollected()
    {
        WeakReference[] rows = null;
        // Mono scans stacks conservatively, so the rows are only ever on one that ends.
        var loader = new Thread(() => rows = Enumerable.Range(0, 100).Select(turn =>
        {
            Load(turn % 2 == 0 ? "first" : "second");
            return new WeakReference(ItemRows.Sword);
        }).ToArray());
        loader.Start();
        loader.Join();
        GC.Collect();
        Console.WriteLine($"collected: {rows.Count(row => row.IsAlive) < 10}");
    }

    static void ReadersSeeWholeRows()
    {
        var done = new CancellationTokenSource();
        var started = new CountdownEvent(2);
        int torn = 0;
        var readers = Enumerable.Range(0, 2).Select(number => new Thread(() =>
        {
            started.Signal();
            while (!done.IsCancellationRequested)
            {
                ItemRow sword = number == 0 ? ItemRows.Sword : ItemTable.FindAllByTags("Blade")[0];
                bool isWhole = sword.Weight == sword.Code && ReferenceEquals(sword.Seller.Best, sword) && sword.Seller.Stock[sword] == sword.Code;
                if (!isWhole) Interlocked.Increment(ref torn);
            }
        })).ToList();
        readers.ForEach(reader => reader.Start());
        started.Wait();
        for (int turn = 0; turn < 1000; turn++) Load(turn % 2 == 0 ? "first" : "second");
        done.Cancel();
        readers.ForEach(reader => reader.Join());
        Console.WriteLine($"torn: {torn}");
    }
}
