/** The newest rows of one dataset, and the way to replace them. */
internal class Loader(compiled: Snapshot, private val layoutHash: ULong, private val side: Int) {
    @Volatile
    var newest: Snapshot = compiled
        private set

    @Volatile
    private var listeners: List<() -> Unit> = emptyList()
    private val histories = arrayOfNulls<History>(compiled.groups.size)

    fun subscribe(listener: () -> Unit): () -> Unit {
        // Its own object, so that one function can subscribe twice.
        val entry = { listener() }
        listeners = listeners + entry
        return { listeners = listeners - entry }
    }

    fun load(bytes: ByteArray) {
        val pack = openPack(bytes)
        val packLayout = pack.eightBytes().toULong()
        val (schema, data) = List(2) { pack.eightBytes().toULong() }
        val packSide = pack.fourBytes()
        if (packLayout != layoutHash) throw otherLayout(packSide)
        val earlier = newest
        val places = earlier.groups.indices
        if (pack.fourBytes() != earlier.groups.size) damaged("it has the wrong number of tables")
        val unread = places.mapTo(ArrayList()) { open(Section(pack), earlier, it) }
        pack.finish()

        val snapshot = Snapshot(schema, data, earlier.groups, earlier.layoutAt, unread::get)
        places.forEach { snapshot.table<Any>(it) }
        // From here on nothing refuses the pack.
        unread.forEachIndexed { place, table -> histories[place]?.remember(table.labels, checkNotNull(table.identities)) }
        // They hold the bytes, and the earlier tables.
        unread.clear()
        newest = snapshot
        listeners.mapNotNull { runCatching(it).exceptionOrNull() }.firstOrNull()?.let { throw it }
    }

    private fun open(section: Section, earlier: Snapshot, place: Int): Unread {
        val layout = earlier.layoutAt(place)
        val labels = Labels(section, layout.hasStableIds, layout.ignoresCase).apply { requireDistinct() }
        val before = earlier.table<Any>(place)
        val history = histories[place] ?: History(layout.hasStableIds, before.labels).also { histories[place] = it }
        return Unread(section, labels, history.match(labels), before)
    }

    private fun otherLayout(packSide: Int): PackException {
        val sides = listOf("the server", "the client", "all sides")
        if (packSide == side) return PackException("the pack's schema has changed; rebuild the program")
        return PackException("the pack was made for ${sides.getOrNull(packSide) ?: damaged("it is for no side")}, and this build is for ${sides[side]}")
    }
}

private const val MAGIC = "ReBasePk"
private const val VERSION = 1u
private const val SUMMED_FROM = 16
private const val HEADER_BYTES = 56

/** Checks that the pack is whole, and gives what follows its length. */
private fun openPack(bytes: ByteArray): Bytes {
    if (MAGIC.indices.any { bytes.getOrNull(it)?.toInt() != MAGIC[it].code }) throw PackException("this is not a pack")
    val pack = Bytes(bytes, MAGIC.length, bytes.size)
    val version = if (pack.left >= 4) pack.fourBytes().toUInt() else VERSION
    if (version > VERSION) throw PackException("the pack has a newer format, version $version; this build reads version $VERSION")
    if (bytes.size < HEADER_BYTES) throw PackException("the pack is cut within its header")
    val checksum = pack.fourBytes()
    val length = pack.eightBytes().toULong()
    if (bytes.size.toULong() < length) throw PackException("the pack is cut: it has ${bytes.size} of its $length bytes")
    if (bytes.size.toULong() > length) damaged("it is longer than it says")
    if (version != VERSION) damaged("it has no version")

    val summed = Bytes(bytes, SUMMED_FROM, bytes.size)
    var sum = 1
    while (summed.left > 0) sum = ((sum xor if (summed.left >= 4) summed.fourBytes() else summed.byte()) * 0x9e3779b1u.toInt()).rotateLeft(15)
    if (sum != checksum) damaged("its checksum is wrong")
    return pack
}
