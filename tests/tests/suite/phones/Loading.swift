func refusal(_ bytes: [UInt8]) -> String? {
    do { try ReBaseInfo.loadPack(bytes) } catch { return (error as! ReBase.PackError).description }
    return nil
}

func changed(_ bytes: [UInt8], _ at: Int, _ byte: UInt8) -> [UInt8] {
    var bytes = bytes
    bytes[at] = byte
    return bytes
}

func withChecksum(_ bytes: [UInt8]) -> [UInt8] {
    var (sum, at): (UInt32, Int) = (1, 16)
    while at < bytes.count {
        let size = bytes.count - at >= 4 ? 4 : 1
        let word: UInt32 = bytes[at..<at + size].reversed().reduce(0) { $0 << 8 | UInt32($1) }
        let product: UInt32 = (sum ^ word) &* 0x9e37_79b1
        (sum, at) = (product << 15 | product >> 17, at + size)
    }
    return (0..<4).reduce(bytes) { changed($0, 12 + $1, UInt8(truncatingIfNeeded: sum >> (8 * $1))) }
}

func pack(_ name: String) throws -> [UInt8] { Array(try Data(contentsOf: URL(fileURLWithPath: name + ".pack"))) }

let next = try pack("next")
nonisolated(unsafe) var heard = 0
let unsubscribe = ReBaseInfo.onPackLoaded { heard += 1 }
let held = Game.ItemRows.flask
let bad: [[UInt8]] = try [[], Array(next[..<20]), Array(next[..<100]), changed(next, 8, 2), changed(next, 70, 99), pack("server"), pack("other")]
for bytes in bad { print(refusal(bytes)!.components(separatedBy: " of its")[0]) }
print(Game.ItemRows.flask.code, heard)

let readers = DispatchGroup()
for _ in 0..<3 {
    DispatchQueue.global().async(group: readers) { @Sendable in
        for _ in 0..<20_000 { precondition(Game.ItemTable.find(levelIn: 1...60).count == 5) }
    }
}
try ReBaseInfo.loadPack(next)
unsubscribe()
for _ in 0..<50 { try ReBaseInfo.loadPack(next) }
readers.wait()
print(Game.ItemTable.find(code: 104)!.code, heard, held.code, held == Game.ItemRows.flask)

// A trap ends the program.
var refused = 0
for at in 56..<next.count {
    for byte: UInt8 in [0, 1, 127, 128, 255] where refusal(withChecksum(changed(next, at, byte))) != nil { refused += 1 }
}
if refused > next.count { print("damage is refused") }
