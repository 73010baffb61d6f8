/** The names and numbers of a table's rows, or of an enum's variants. */
internal class Labels(section: Section, hasNumbers: Boolean, private val ignoresCase: Boolean) {
    val names: List<String> = Strings(section.names.text()).run { List(section.rowCount) { next() }.also { finish() } }

    private val numbers = IntArray(if (hasNumbers) names.size else 0) { section.stableIds.number(0xffffffffL).toInt() }

    /** The position that each folded name now means. */
    val formerNames: Map<String, Int> = buildMap {
        while (section.formerNames.left > 0) {
            val position = section.formerNames.number(names.size - 1L).toInt()
            put(fold(section.formerNames.string()), position)
        }
    }

    private val byName by lazy { names.indices.associateBy { fold(names[it]) } }
    private val byNumber by lazy { numbers.indices.associateBy { numbers[it] } }

    init {
        section.stableIds.finish()
    }

    /** The name in the form in which the table compares it. */
    fun fold(name: String): String {
        if (!ignoresCase || name.none { it in 'A'..'Z' }) return name
        return CharArray(name.length) { if (name[it] in 'A'..'Z') name[it] + 32 else name[it] }.concatToString()
    }

    fun number(position: Int): UInt = numbers[position].toUInt()

    fun findNumber(number: UInt): Int? = byNumber[number.toInt()]

    fun findSaved(name: String): Int? = fold(name).let { byName[it] ?: formerNames[it] }

    fun requireDistinct() {
        if (byName.size < names.size) damaged("two rows have one name")
        if (byNumber.size < numbers.size) damaged("two rows have one stable id")
    }

    companion object {
        fun ofVariants(vararg parts: String): Labels = Labels(Section(unpack(parts)), hasNumbers = true, ignoresCase = false)
    }
}
