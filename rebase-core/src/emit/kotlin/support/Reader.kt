/** Steps through one table's values, and refuses any that its type cannot hold. */
internal class Reader(section: Section, private val labels: Labels, private val identities: IntArray?, private val rowsAt: (Int) -> List<Any>) {
    private val text = Strings(section.text.text())
    private val numbers = section.numbers
    private var depth = 0

    /** Each item takes a byte. One allowance for all lists, so that nested ones cannot each claim the same bytes. */
    var itemsLeft: Int = text.left + numbers.left
        private set

    /** Of the row that is being made. */
    var position: Int = 0
    val rowName: String get() = labels.names[position]
    val rowStableId: UInt get() = labels.number(position)
    val rowIdentity: Int get() = identities?.get(position) ?: position

    fun finish() {
        text.finish()
        numbers.finish()
    }

    fun flag(): Boolean = numbers.number(1) == 1L
    fun u8(): UByte = numbers.number(0xff).toUByte()
    fun u16(): UShort = numbers.number(0xffff).toUShort()
    fun u32(): UInt = numbers.number(0xffffffffL).toUInt()
    fun u64(): ULong = numbers.number().toULong()
    fun i8(): Byte = unzigzag(numbers.number(0xff)).toByte()
    fun i16(): Short = unzigzag(numbers.number(0xffff)).toShort()
    fun i32(): Int = unzigzag(numbers.number(0xffffffffL)).toInt()
    fun i64(): Long = unzigzag(numbers.number())
    fun f32(): Float = Float.fromBits(numbers.fourBytes()).also { if (it.isNaN()) damaged("a number is NaN") }
    fun f64(): Double = Double.fromBits(numbers.eightBytes()).also { if (it.isNaN()) damaged("a number is NaN") }
    fun string(): String = text.next()
    fun duration(): Duration = within(0 until (1L shl 50)).milliseconds
    fun dateTime(): Long = within(-62_135_596_800_000..253_402_300_799_999)
    fun vector(): Vector = Vector(f32(), f32(), f32())
    fun vector2(): Vector2 = Vector2(f32(), f32())
    fun rotator(): Rotator = Rotator(f32(), f32(), f32())
    fun color(): Color = Color(f32(), f32(), f32(), f32())
    fun transform(): Transform = Transform(vector(), rotator(), vector())
    fun unknownVariant(): Nothing = damaged("an enum has no such variant")

    /** A struct without fields. */
    fun <T> nothing(value: T): T = value.also { numbers.number(0) }

    fun curve(): Curve {
        val keys = List(count()) { vector2() }
        val isAscending = keys.zipWithNext().all { (before, after) -> before.x < after.x }
        if (keys.isEmpty() || !isAscending || keys.any { !it.x.isFinite() || !it.y.isFinite() }) damaged("a curve's keys are not finite and ascending")
        return Curve(keys)
    }

    @Suppress("UNCHECKED_CAST")
    fun <Row> row(place: Int): Row {
        val rows = rowsAt(place)
        val position = numbers.number()
        return if (position >= 0 && position < rows.size) rows[position.toInt()] as Row else damaged("a reference is to no row")
    }

    fun <T> list(item: () -> T): List<T> {
        val count = count()
        if (count == 0) return emptyList()
        // Only through a list can a value hold its own type.
        if (++depth > NESTING_LIMIT) damaged("a value is nested too deeply")
        return List(count) { item() }.also { depth-- }
    }

    fun <K, V> map(key: () -> K, value: () -> V): Map<K, V> {
        val entries = list { key() to value() }
        return entries.toMap().also { if (it.size < entries.size) damaged("a map has a key twice") }
    }

    private fun count(): Int = numbers.number(itemsLeft.toLong()).toInt().also { itemsLeft -= it }

    private fun within(range: LongRange): Long = i64().also { if (it !in range) damaged("a time is out of range") }

    private fun unzigzag(number: Long): Long = (number ushr 1) xor -(number and 1)
}

private const val NESTING_LIMIT = 16
