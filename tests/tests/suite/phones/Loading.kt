import game.*
import java.io.File
import java.nio.ByteBuffer
import java.nio.ByteOrder
import kotlin.concurrent.thread
import rebase.PackException

fun refusal(bytes: ByteArray): String? = try { ReBaseInfo.loadPack(bytes); null } catch (refusal: PackException) { refusal.message }

fun withChecksum(bytes: ByteArray): ByteArray {
    val buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(16)
    var sum = 1
    while (buffer.hasRemaining()) sum = ((sum xor if (buffer.remaining() >= 4) buffer.int else buffer.get().toInt() and 255) * 0x9e3779b1.toInt()).rotateLeft(15)
    return buffer.putInt(12, sum).array()
}

fun main() {
    val next = File("next.pack").readBytes()
    var heard = 0
    val unsubscribe = ReBaseInfo.onPackLoaded { heard++ }
    val held = ItemRows.Flask
    val bad = listOf(ByteArray(0), next.copyOf(20), next.copyOf(100), next.copyOf().also { it[8] = 2 }, next.copyOf().also { it[70]++ })
    for (bytes in bad + listOf("server.pack", "other.pack").map { File(it).readBytes() }) println(refusal(bytes)?.substringBefore(" of its"))
    println("${ItemRows.Flask.code} $heard")

    val readers = List(3) { thread { repeat(20_000) { check(ItemTable.findInLevelRange(1u, 60u).size == 5) } } }
    ReBaseInfo.loadPack(next)
    unsubscribe()
    repeat(50) { ReBaseInfo.loadPack(next) }
    readers.forEach { it.join() }
    println("${ItemTable.findByCode(104u)?.code} $heard ${held.code} ${held == ItemRows.Flask}")

    // Any other exception ends the program.
    val refused = (56 until next.size).sumOf { at ->
        listOf(0, 1, 127, 128, 255).count { byte -> refusal(withChecksum(next.copyOf().also { it[at] = byte.toByte() })) != null }
    }
    if (refused > next.size) println("damage is refused")
}
