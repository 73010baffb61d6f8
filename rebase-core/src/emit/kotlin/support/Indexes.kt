/** What was last built from some version of a table. Two threads may both build it, and get equal results. */
private class Built<Row : Any, T>(private val build: (List<Row>) -> T) {
    @Volatile
    private var last: Pair<Table<Row>, T>? = null

    fun of(table: Table<Row>): T = (last?.takeIf { it.first === table } ?: Pair(table, build(table.rows)).also { last = it }).second
}

/** Rows by equal keys. A key of several parts is a list. One that is or holds null is never asked for. */
internal class Index<Row : Any>(keysOf: (Row) -> List<Any?>) {
    private val groups = Built<Row, Map<Any?, List<Row>>> { rows ->
        val groups = HashMap<Any?, ArrayList<Row>>()
        for (row in rows) {
            for (key in keysOf(row)) {
                val group = groups.getOrPut(key) { ArrayList(1) }
                if (group.lastOrNull() !== row) group.add(row)
            }
        }
        groups
    }

    fun find(table: Table<Row>, key: Any): List<Row> = groups.of(table)[key].orEmpty()
}

/** Rows by a range of one number. */
internal class Ordered<Row : Any, Key : Comparable<Key>>(keyOf: (Row) -> Key?) {
    private val sorted = Built<Row, Pair<List<Key>, List<Row>>> { rows ->
        rows.mapNotNull { row -> keyOf(row)?.let { withOneZero(it) to row } }.sortedBy { it.first }.unzip()
    }

    fun find(table: Table<Row>, low: Key, high: Key): List<Row> {
        if (isNaN(low) || isNaN(high)) return emptyList()
        val (keys, rows) = sorted.of(table)
        val (least, most) = withOneZero(low) to withOneZero(high)
        val start = firstWhere(keys.size) { keys[it] >= least }
        return rows.subList(start, maxOf(start, firstWhere(keys.size) { keys[it] > most }))
    }

    private fun isNaN(key: Any): Boolean = key is Number && key.toDouble().isNaN()

    /** `compareTo` would put -0.0 before 0.0. */
    @Suppress("UNCHECKED_CAST")
    private fun withOneZero(key: Key): Key = when (val number: Any = key) {
        is Float -> (number + 0f) as Key
        is Double -> (number + 0.0) as Key
        else -> key
    }
}
