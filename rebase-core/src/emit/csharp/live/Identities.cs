namespace ReBase.Live
{
    /// <summary>What a pack says about which row a row is.</summary>
    internal sealed class RowLabel
    {
        internal const int Unmatched = -1;

        /// <summary>In lower case under <c>ignore_case</c>, as the former names are.</summary>
        internal string Name;
        internal List<string> FormerNames;
        internal uint StableId;
        /// <summary>The same for every version of a row. A compiled-in row's is its position there.</summary>
        internal int Identity = Unmatched;

        internal static RowLabel[] ReadAll(PackedTable packed, bool hasStableIds, bool ignoresCase)
        {
            // Copies, since the values' reader goes through the names again.
            Cursor names = packed.Names, ids = packed.StableIds, former = packed.FormerNames;
            var labels = new RowLabel[packed.RowCount];
            var seenNames = new HashSet<string>();
            var seenIds = new HashSet<uint>();
            for (int at = 0; at < labels.Length; at++)
            {
                RowLabel label = labels[at] = new RowLabel { Name = Internal.Tables.Folded(names.String(), ignoresCase) };
                if (!seenNames.Add(label.Name)) throw Refusal.Damaged("two rows have one name");
                if (!hasStableIds) continue;
                label.StableId = (uint)ids.Number(uint.MaxValue);
                if (!seenIds.Add(label.StableId)) throw Refusal.Damaged("two rows have one stable id");
            }
            ids.End();
            while (former.Left > 0)
            {
                RowLabel label = labels[former.Position(labels.Length)];
                if (label.FormerNames == null) label.FormerNames = new List<string>(1);
                label.FormerNames.Add(Internal.Tables.Folded(former.String(), ignoresCase));
            }
            return labels;
        }
    }

    /// <summary>Every row that a table has had, removed ones too: their names and ids, and none of their values.</summary>
    internal sealed class Identities
    {
        readonly bool hasStableIds;
        /// <summary>By identity.</summary>
        readonly List<string> lastNames = new List<string>();
        readonly List<uint> lastIds = new List<uint>();
        readonly Dictionary<uint, int> byStableId = new Dictionary<uint, int>();
        readonly NameHolders byLastName = new NameHolders();
        readonly NameHolders byEarlierName = new NameHolders();

        internal Identities(bool hasStableIds) { this.hasStableIds = hasStableIds; }

        /// <summary>Gives each label its identity. Changes nothing here, since the pack may yet be refused.</summary>
        internal void Match(RowLabel[] labels)
        {
            var taken = new bool[lastNames.Count];
            foreach (RowLabel label in labels)
            {
                int identity;
                if (byStableId.TryGetValue(label.StableId, out identity)) taken[label.Identity = identity] = true;
            }
            // Another id is another row, whatever its name.
            if (!hasStableIds)
            {
                foreach (RowLabel label in labels) byLastName.Offer(label.Name, label, taken);
                foreach (RowLabel label in labels) label.FormerNames?.ForEach(name => byLastName.Offer(name, label, taken));
                foreach (RowLabel label in labels) byEarlierName.Offer(label.Name, label, taken);
            }
            int next = lastNames.Count;
            foreach (RowLabel label in labels)
            {
                if (label.Identity == RowLabel.Unmatched) label.Identity = next++;
            }
        }

        internal void Remember(RowLabel[] labels)
        {
            foreach (RowLabel label in labels)
            {
                int identity = label.Identity;
                if (identity == lastNames.Count)
                {
                    lastNames.Add(label.Name);
                    lastIds.Add(label.StableId);
                }
                if (lastNames[identity] != label.Name)
                {
                    byLastName.Remove(lastNames[identity], identity);
                    byEarlierName.Add(lastNames[identity], identity);
                    lastNames[identity] = label.Name;
                }
                byLastName.Add(label.Name, identity);
                if (!hasStableIds) continue;
                byStableId.Remove(lastIds[identity]);
                byStableId[lastIds[identity] = label.StableId] = identity;
            }
        }
    }

    /// <summary>For each name, the identities that have had it. The latest is last.</summary>
    internal sealed class NameHolders
    {
        readonly Dictionary<string, List<int>> holders = new Dictionary<string, List<int>>();

        internal void Add(string name, int identity)
        {
            List<int> identities;
            if (!holders.TryGetValue(name, out identities)) holders.Add(name, identities = new List<int>(1));
            identities.Remove(identity);
            identities.Add(identity);
        }

        internal void Remove(string name, int identity) => holders[name].Remove(identity);

        /// <summary>Gives a label that has no identity the name's latest holder that is not taken.</summary>
        internal void Offer(string name, RowLabel label, bool[] taken)
        {
            List<int> identities;
            if (label.Identity != RowLabel.Unmatched || !holders.TryGetValue(name, out identities)) return;
            for (int at = identities.Count - 1; at >= 0 && label.Identity == RowLabel.Unmatched; at--)
            {
                if (!taken[identities[at]]) taken[label.Identity = identities[at]] = true;
            }
        }
    }
}
