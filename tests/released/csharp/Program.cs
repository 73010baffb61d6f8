// Prints Emberhold's items, as a Unity or Godot client would read them.

using System;
using System.Linq;
using Game;

static class Program
{
    static string Describe(Effect effect)
    {
        if (effect is Effect.Heal heal) return $"heals {heal.Amount}";
        if (effect is Effect.Blast blast) return $"blasts {blast.Radius} m with {blast.Element}";
        if (effect is Effect.Give give) return $"leaves {give.Count} {give.Item.Title}";
        return "stuns";
    }

    static void Main()
    {
        foreach (ItemRow item in ItemTable.FindInLevelRange(1, 60))
        {
            string effects = string.Concat(item.OnUse.Select(effect => ", " + Describe(effect)));
            Console.WriteLine($"{item.Title}: {item.Rarity}, level {item.Level}{effects}");
        }
        Console.WriteLine($"{ItemRows.Tonic.Title} becomes {ItemRows.Tonic.Upgrade?.Title}");
    }
}
