// Prints the nanoseconds for a lookup by name, ours and then a Dictionary's: for hits, then for misses.

import Foundation
import GameData

@inline(never)
func time(_ names: [String], _ find: (String) -> KeyRow?) -> (nanoseconds: Double, sum: UInt64) {
    let start = DispatchTime.now().uptimeNanoseconds
    var sum: UInt64 = 0
    for name in names { sum += UInt64(find(name)?.dense ?? 0) }
    return (Double(DispatchTime.now().uptimeNanoseconds - start) / Double(names.count), sum)
}

func compare(_ file: String) throws {
    let map = Dictionary(uniqueKeysWithValues: KeyTable.data.map { ($0.name, $0) })
    let names = try String(contentsOfFile: file, encoding: .utf8).split(separator: "\n").map(String.init)
    let rounds = (0..<101).map { _ in [time(names) { KeyTable.find(name: $0) }, time(names) { map[$0] }] }
    precondition(rounds[0][0].sum == rounds[0][1].sum, "the lookups disagree")
    for at in 0...1 { print(rounds.map { $0[at].nanoseconds }.sorted()[50]) }
}

try compare("hits.txt")
try compare("misses.txt")
