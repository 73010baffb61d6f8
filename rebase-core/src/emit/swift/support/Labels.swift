extension ReBase {
    /// A string that equals only one with the same bytes.
    struct Exact: Hashable, Sendable {
        let text: String

        init?(_ text: String?) {
            guard let text else { return nil }
            self.text = text
        }

        init(_ name: String, ignoringCase: Bool) { text = ignoringCase ? String(decoding: name.utf8.map(folded), as: UTF8.self) : name }

        static func == (left: Exact, right: Exact) -> Bool { left.text.utf8.elementsEqual(right.text.utf8) }

        func hash(into hasher: inout Hasher) {
            var text = text
            text.withUTF8 { hasher.combine(bytes: .init($0)) }
        }
    }

    static func folded(_ byte: UInt8) -> UInt8 { byte &- 65 < 26 ? byte | 32 : byte }

    /// The names and numbers of a table's rows, or of an enum's variants.
    final class Labels: Sendable {
        let names: [String]
        let numbers: [UInt32]
        /// The position that each former name now means.
        let formerNames: [Exact: Int]
        let ignoresCase: Bool
        private let byNumber: [UInt32: Int]
        /// A hash table of positions, at most half full. An empty slot is negative.
        private let slots: [Int32]

        /// Compiled-in bytes are whole.
        convenience init(variants: StaticString) { try! self.init(Section(compiled: variants), hasNumbers: true, ignoresCase: false) }

        init(_ section: Section, hasNumbers: Bool, ignoresCase: Bool) throws {
            var (text, ids, former) = (section.names, section.stableIds, section.formerNames)
            let names = try (0..<section.rowCount).map { _ in try text.string() }
            let numbers = try (0..<(hasNumbers ? names.count : 0)).map { _ in try UInt32(ids.number(upTo: 0xffff_ffff)) }
            try text.finish()
            try ids.finish()
            var formerNames: [Exact: Int] = [:]
            while former.left > 0 {
                let position = try former.position(below: names.count)
                formerNames[Exact(try former.string(), ignoringCase: ignoresCase)] = position
            }
            var slots = [Int32](repeating: -1, count: 2 << (Int.bitWidth - names.count.leadingZeroBitCount))
            for (position, name) in names.enumerated() {
                let slot = Self.slot(of: name, slots, names, ignoresCase)
                guard slots[slot] < 0 else { throw PackError.damaged("two rows have one name") }
                slots[slot] = Int32(position)
            }
            byNumber = try Dictionary(zip(numbers, 0...)) { _, _ in throw PackError.damaged("two rows have one stable id") }
            (self.names, self.numbers, self.formerNames, self.ignoresCase, self.slots) = (names, numbers, formerNames, ignoresCase, slots)
        }

        func find(_ name: String) -> Int? {
            let position = slots[Self.slot(of: name, slots, names, ignoresCase)]
            return position < 0 ? nil : Int(position)
        }

        func findSaved(_ name: String) -> Int? { find(name) ?? formerNames[Exact(name, ignoringCase: ignoresCase)] }

        func find(number: UInt32) -> Int? { byNumber[number] }

        func name(numbered number: UInt32) -> String { byNumber[number].map { names[$0] } ?? "" }

        /// The slot that holds the name, or the empty one where it belongs.
        private static func slot(of name: String, _ slots: [Int32], _ names: [String], _ ignoresCase: Bool) -> Int {
            var name = name
            return name.withUTF8 { wanted in
                var slot = hash(wanted) & (slots.count - 1)
                while slots[slot] >= 0 {
                    var other = names[Int(slots[slot])]
                    if other.withUTF8({ isSame($0, wanted, ignoresCase) }) { break }
                    slot = (slot + 1) & (slots.count - 1)
                }
                return slot
            }
        }

        private static func isSame(_ left: UnsafeBufferPointer<UInt8>, _ right: UnsafeBufferPointer<UInt8>, _ ignoresCase: Bool) -> Bool {
            guard left.count == right.count else { return false }
            guard let leftStart = left.baseAddress, let rightStart = right.baseAddress else { return true }
            return ignoresCase ? left.elementsEqual(right) { folded($0) == folded($1) } : memcmp(leftStart, rightStart, left.count) == 0
        }

        /// Blind to ASCII case, so that one serves both kinds of table.
        private static func hash(_ bytes: UnsafeBufferPointer<UInt8>) -> Int {
            func mixed(_ hash: UInt64, _ word: UInt64) -> UInt64 {
                let (high, low) = (hash ^ (word | 0x2020_2020_2020_2020)).multipliedFullWidth(by: 0x9e37_79b9_7f4a_7c15)
                return high ^ low
            }
            var hash = UInt64(bytes.count) &<< 56
            guard bytes.count >= 8, let start = UnsafeRawPointer(bytes.baseAddress) else {
                return Int(truncatingIfNeeded: mixed(hash, bytes.reduce(0) { $0 &<< 8 | UInt64($1) }))
            }
            for at in stride(from: 0, to: bytes.count, by: 8) {
                hash = mixed(hash, start.loadUnaligned(fromByteOffset: min(at, bytes.count - 8), as: UInt64.self))
            }
            return Int(truncatingIfNeeded: hash)
        }
    }
}
