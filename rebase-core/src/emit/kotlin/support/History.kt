/** Every row that a table has had, removed ones too: their names and ids, and none of their values. */
internal class History(private val hasStableIds: Boolean, compiled: Labels) {
    /** By identity, folded. */
    private val lastNames = ArrayList<String>()

    /** All that ever had a name, the latest to take it first. */
    private val holders = HashMap<String, List<Int>>()
    private val byStableId = HashMap<UInt, Int>()

    init {
        remember(compiled, IntArray(compiled.names.size) { it })
    }

    /** Each row's identity. Changes nothing, since the pack may yet be refused. */
    fun match(labels: Labels): IntArray {
        val identities = IntArray(labels.names.size) { UNMATCHED }
        val taken = BooleanArray(lastNames.size)
        fun offer(position: Int, identity: Int?) {
            if (identity == null || identities[position] != UNMATCHED) return
            identities[position] = identity
            taken[identity] = true
        }
        fun lastCalled(name: String): Int? = holders[name]?.firstOrNull { !taken[it] && lastNames[it] == name }

        // Another id is another row, whatever its name.
        if (hasStableIds) {
            for (position in identities.indices) offer(position, byStableId[labels.number(position)])
        } else {
            val names = labels.names.map(labels::fold)
            names.forEachIndexed { position, name -> offer(position, lastCalled(name)) }
            labels.formerNames.forEach { (name, position) -> offer(position, lastCalled(name)) }
            names.forEachIndexed { position, name -> offer(position, holders[name]?.firstOrNull { !taken[it] }) }
        }
        var next = lastNames.size
        for (position in identities.indices) if (identities[position] == UNMATCHED) identities[position] = next++
        return identities
    }

    fun remember(labels: Labels, identities: IntArray) {
        identities.forEachIndexed { position, identity ->
            val name = labels.fold(labels.names[position])
            if (lastNames.getOrNull(identity) != name) holders[name] = listOf(identity) + (holders[name].orEmpty() - identity)
            if (identity == lastNames.size) lastNames.add(name) else lastNames[identity] = name
            if (hasStableIds) byStableId[labels.number(position)] = identity
        }
    }
}

private const val UNMATCHED = -1
