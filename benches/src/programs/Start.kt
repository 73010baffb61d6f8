// Prints the milliseconds until a first lookup has answered: from the classes, or from the file that `write` leaves.
// Kotlin's library reads no JSON, so that file has a line for each row and tabs between its values.

import java.io.File

class Parsed(cells: List<String>) {
    val texts: List<String> = cells.subList(0, 4)
    val numbers: List<Double> = cells.subList(4, 12).map(String::toDouble)
    val rare: Boolean = cells[12].toBoolean()
}

fun write() {
    val lines = ItemTable.data.map { row ->
        with(row) { listOf(name, id, title, element, range, weight, cost, level, bonus, muzzle.x, muzzle.y, muzzle.z, rare) }
    }
    File("rows.tsv").writeText(lines.joinToString("\n") { it.joinToString("\t") })
}

fun fromFile(name: String): String =
    File("rows.tsv").readLines().map { Parsed(it.split('\t')) }.associateBy { it.texts[0] }.getValue(name).texts[0]

fun main(arguments: Array<String>) {
    if (arguments[0] == "write") return write()
    val start = System.nanoTime()
    val found = if (arguments[0] == "file") fromFile(arguments[1]) else ItemTable.findByName(arguments[1])?.name
    println((System.nanoTime() - start) / 1e6)
    check(found == arguments[1]) { "the wrong row" }
}
