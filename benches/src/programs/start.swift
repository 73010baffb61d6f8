// Prints the milliseconds until a first lookup has answered: from the module, or from the JSON that `write` leaves.

import Foundation
import GameData

struct Parsed: Codable {
    let name, id, title, element: String
    let range: Float
    let weight: Double
    let cost, level, bonus: Int32
    let rare: Bool
    let muzzle: [Double]
}

let file = URL(fileURLWithPath: "rows.json")
let arguments = CommandLine.arguments
if arguments[1] == "write" {
    let rows = ItemTable.data.map { row in
        Parsed(
            name: row.name, id: row.id, title: row.title, element: row.element.text, range: row.range,
            weight: row.weight, cost: row.cost, level: row.level, bonus: row.bonus, rare: row.rare,
            muzzle: [Double(row.muzzle.x), Double(row.muzzle.y), Double(row.muzzle.z)])
    }
    try JSONEncoder().encode(rows).write(to: file)
    exit(0)
}
let start = DispatchTime.now().uptimeNanoseconds
let found: String?
if arguments[1] == "file" {
    let rows = try JSONDecoder().decode([Parsed].self, from: Data(contentsOf: file))
    found = Dictionary(uniqueKeysWithValues: rows.map { ($0.name, $0) })[arguments[2]]?.name
} else {
    found = ItemTable.find(name: arguments[2])?.name
}
print(Double(DispatchTime.now().uptimeNanoseconds - start) / 1e6)
precondition(found == arguments[2], "the wrong row")
