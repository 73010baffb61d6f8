// Prints the nanoseconds for a lookup by name, ours and then a HashMap's: for hits, then for misses.

import java.io.File

val map: HashMap<String, KeyRow> = KeyTable.data.associateByTo(HashMap()) { it.name }

fun ours(names: Array<String>): Long = names.sumOf { KeyTable.findByName(it)?.dense?.toLong() ?: 0L }

fun theirs(names: Array<String>): Long = names.sumOf { map[it]?.dense?.toLong() ?: 0L }

fun time(pass: (Array<String>) -> Long, names: Array<String>, expected: Long): Double {
    val start = System.nanoTime()
    check(pass(names) == expected) { "the lookups disagree" }
    return (System.nanoTime() - start).toDouble() / names.size
}

fun main() {
    for (file in listOf("hits.txt", "misses.txt")) {
        val names = File(file).readLines().toTypedArray()
        val expected = theirs(names)
        val rounds = List(101) { listOf(time(::ours, names, expected), time(::theirs, names, expected)) }
        for (at in 0..1) println(rounds.map { it[at] }.sorted()[50])
    }
}
