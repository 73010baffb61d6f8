/** Why a pack was refused. */
public class PackException internal constructor(message: String) : RuntimeException(message)

internal fun damaged(cause: String): Nothing = throw PackException("the pack is damaged: $cause")

/** From base64 without padding, in parts of whole groups. */
internal fun unpack(parts: Array<out String>): Bytes {
    val values = IntArray(128)
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".forEachIndexed { value, digit -> values[digit.code] = value }
    val bytes = ByteArray(parts.sumOf { it.length * 3 / 4 })
    var end = 0
    for (part in parts) end = unpackPart(part.encodeToByteArray(), values, bytes, end)
    return Bytes(bytes, 0, end)
}

private fun unpackPart(digits: ByteArray, values: IntArray, bytes: ByteArray, start: Int): Int {
    var end = start
    var bits = 0
    for (at in digits.indices) {
        bits = bits shl 6 or values[digits[at].toInt()]
        if (at and 3 != 0) bytes[end++] = (bits shr 6 - 2 * (at and 3)).toByte()
    }
    return end
}

/** A place in a stream, past whose end it does not read. */
internal class Bytes(private val bytes: ByteArray, private var at: Int, private val end: Int) {
    val left: Int get() = end - at

    fun finish() {
        if (left > 0) damaged("bytes are left over")
    }

    fun byte(): Int = if (at < end) bytes[at++].toInt() and 0xff else damaged("a stream ends early")

    fun fourBytes(): Int = byte() or (byte() shl 8) or (byte() shl 16) or (byte() shl 24)

    fun eightBytes(): Long = (fourBytes().toLong() and 0xffffffffL) or (fourBytes().toLong() shl 32)

    fun stream(): Bytes {
        val length = fourBytes()
        if (length < 0 || length > left) damaged("a stream ends early")
        at += length
        return Bytes(bytes, at - length, at)
    }

    /** LEB128, as its 64 bits. */
    fun number(): Long {
        var number = 0L
        var shift = 0
        while (true) {
            val part = byte()
            if (shift == 63 && part > 1) damaged("a number is out of range")
            number = number or ((part and 0x7f).toLong() shl shift)
            if (part < 0x80) return number
            shift += 7
        }
    }

    fun number(most: Long): Long = number().also { if (it < 0 || it > most) damaged("a number is out of range") }

    /** All that is left. */
    fun text(): String = decode(end).also { at = end }

    /** Up to a zero byte. */
    fun string(): String {
        val zero = (at until end).firstOrNull { bytes[it].toInt() == 0 } ?: damaged("a string has no end")
        return decode(zero).also { at = zero + 1 }
    }

    private fun decode(to: Int): String {
        val text = bytes.decodeToString(at, to)
        // The strict way is slow, and needed only where something may have been replaced.
        if ('\ufffd' !in text) return text
        return runCatching { bytes.decodeToString(at, to, throwOnInvalidSequence = true) }.getOrElse { damaged("a string is not UTF-8") }
    }
}

/** Strings that each end in U+0000. */
internal class Strings(private val text: String) {
    private var at = 0

    val left: Int get() = text.length - at

    fun next(): String {
        val zero = text.indexOf('\u0000', at)
        if (zero < 0) damaged("a string has no end")
        return text.substring(at, zero).also { at = zero + 1 }
    }

    fun finish() {
        if (left > 0) damaged("strings are left over")
    }
}

/** The streams of one table. */
internal class Section(pack: Bytes) {
    init {
        pack.eightBytes() // Its hash. Every table is read anew.
    }

    val rowCount: Int = pack.fourBytes()
    val names: Bytes = pack.stream()
    val stableIds: Bytes = pack.stream()
    val formerNames: Bytes = pack.stream()
    val text: Bytes = pack.stream()
    val numbers: Bytes = pack.stream()

    init {
        pack.stream() // Its text keys, which are for Unreal.
        if (rowCount < 0 || rowCount > names.left) damaged("a table has more rows than names")
    }
}
