/** What the schema says of a table, and its compiled-in rows. `fill` is for rows that get their values later. */
internal class Layout<Row : Any>(
    val fieldCount: Int,
    val hasStableIds: Boolean = false,
    val ignoresCase: Boolean = false,
    val isSingle: Boolean = false,
    val hasConstants: Boolean = false,
    val make: (Reader) -> Row,
    val fill: ((Row, Reader) -> Unit)? = null,
    val compiled: () -> Array<String>,
)

/** One version of a table. */
internal class Table<Row : Any>(val rows: List<Row>, val labels: Labels, val constants: List<Row>) {
    val byName: HashMap<String, Row> by lazy {
        HashMap<String, Row>(2 * rows.size).also { for (at in rows.indices) it[labels.fold(labels.names[at])] = rows[at] }
    }

    fun fromSavedName(name: String): Row? = labels.fold(name).let { byName[it] ?: labels.formerNames[it]?.let(rows::get) }

    fun findStableId(id: UInt): Row? = labels.findNumber(id)?.let(rows::get)
}

/** A table whose values are still to be read. Without `identities`, each row's is its position. */
internal class Unread(val section: Section, val labels: Labels, val identities: IntArray? = null, val earlier: Table<*>? = null)

/**
 * Every table, as one pack has them. Each is built on its first use. Those of one group refer to each other, and are
 * built together.
 */
internal class Snapshot(
    val schemaFingerprint: ULong,
    val dataFingerprint: ULong,
    val groups: IntArray,
    val layoutAt: (Int) -> Layout<*>,
    private val unreadAt: (Int) -> Unread = { compiledTable(layoutAt(it)) },
) {
    private val tables: List<Lazy<Table<*>>> = run {
        val members = groups.indices.groupBy { groups[it] }
        val built = members.mapValues { (_, places) -> lazy { build(places) } }
        groups.mapIndexed { place, group -> lazy { built.getValue(group).value.getValue(place) } }
    }

    @Suppress("UNCHECKED_CAST")
    fun <Row : Any> table(place: Int): Table<Row> = tables[place].value as Table<Row>

    private fun build(places: List<Int>): Map<Int, Table<*>> {
        val ownRows = arrayOfNulls<List<Any>>(groups.size)
        val builders = places.associateWith { Builder(layoutAt(it), unreadAt(it)) { place -> ownRows[place] ?: tables[place].value.rows } }
        for ((place, builder) in builders) ownRows[place] = builder.rows
        return builders.mapValues { (_, builder) -> builder.finish() }
    }
}

private fun compiledTable(layout: Layout<*>): Unread {
    val section = Section(unpack(layout.compiled()))
    return Unread(section, Labels(section, layout.hasStableIds, layout.ignoresCase))
}

private class Builder<Row : Any>(private val layout: Layout<Row>, private val unread: Unread, rowsAt: (Int) -> List<Any>) {
    private val reader = Reader(unread.section, unread.labels, unread.identities, rowsAt)

    init {
        val count = unread.section.rowCount
        if (layout.isSingle && count != 1) damaged("a single table does not have one row")
        if (count.toLong() * layout.fieldCount > reader.itemsLeft) damaged("a table has more rows than values")
    }

    val rows: List<Row> = List(unread.section.rowCount) { position ->
        reader.position = position
        layout.make(reader)
    }

    fun finish(): Table<Row> {
        layout.fill?.let { fill -> rows.forEach { fill(it, reader) } }
        reader.finish()
        return Table(rows, unread.labels, constants())
    }

    /** The last version of each compiled-in row, whose identity is its position there. */
    private fun constants(): List<Row> {
        if (!layout.hasConstants || unread.earlier == null || unread.identities == null) return rows
        @Suppress("UNCHECKED_CAST")
        val constants = (unread.earlier.constants as List<Row>).toMutableList()
        unread.identities.forEachIndexed { position, identity -> if (identity < constants.size) constants[identity] = rows[position] }
        return constants
    }
}
