/// Every value and lookup, as text. It compiles against a build that is not live too.
static class Dump
{
    public static string Everything()
    {
        var items = ItemTable.Data.Select(item => Line(
            Fields(item), ItemTable.StableIdOf(item), ItemTable.FindByStableId(ItemTable.StableIdOf(item)),
            ItemTable.FindByName(item.Name), ItemTable.FindByCode(item.Code), ItemTable.FindInCodeRange(0, item.Code),
            ItemTable.FindAllByRarityAndCode(item.Rarity, item.Code), ItemTable.FindInWeightRange(item.Weight, 9),
            item.Tags.Select(ItemTable.FindAllByTags), ShopTable.FindAllByBest(item)));
        var shops = ShopTable.Data.Select(shop => Line(
            Fields(shop), ShopTable.FindByName(shop.Name.ToUpperInvariant()), ItemTable.FindAllBySeller(shop)));
        var rest = Line(Fields(AllTable.Value), AllTable.Value.Growth.At(1), ReBaseInfo.SchemaFingerprint, ReBaseInfo.DataFingerprint);
        return string.Concat(items.Concat(shops)) + rest;
    }

    static string Line(params object[] values) => Show(values) + "\n";

    static string Fields(object value)
    {
        var properties = value.GetType().GetProperties().Select(property => property.GetValue(value));
        return Show(properties.Concat(value.GetType().GetFields().Select(field => field.GetValue(value))));
    }

    static string Show(object value)
    {
        if (value is ItemRow item) return $"{item.Name}#{item.Code}";
        if (value is ShopRow shop) return shop.Name;
        if (value == null || value is IConvertible || value is IFormattable) return $"{value}";
        if (value is System.Collections.IEnumerable list) return $"[{string.Join(", ", list.Cast<object>().Select(Show))}]";
        return Fields(value);
    }
}
