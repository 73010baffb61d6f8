import limits.*
import others.*

fun main() {
    val wide = WideTable.data[0]
    val ring = RingTable.data[0].next
    println(listOf(wide.e.text, Big.fromText("Variant 4999")?.number, wide.f1020, wide.s.f1020, (ring.m as Many.C299).n, ring.long.length).joinToString(" "))
    check(wide.e == Big.Variant4999)
    val every = game.ObjectTable.findByObject(1)!!.all
    println("${every.name} ${every.`object`.text} ${game.ObjectTable.findInObjectRange(0, 1).size}")
    check(every == EveryRows.Self)

    val (composed, apart) = listOf("\u00e9", "e\u0301")
    val row = AccentTable.findByName(apart)!!
    println("${RulesTable.value.most} ${row.k == composed} ${AccentTable.findByK(composed) == row} ${row.m[composed]} ${row.m[apart]}")
    for (text in TTable.data) println(text.v.map { it.code }.joinToString(","))
}
