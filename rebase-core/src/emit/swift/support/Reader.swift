/// A type that reads itself from a table's streams, and refuses what it cannot hold.
protocol ReBaseReadable {
    init(_ reader: ReBase.Reader) throws
}

extension ReBase {
    /// Steps through one table's values.
    final class Reader {
        /// The limit on nesting, and one more for the keys of a curve.
        private static let deepest = 17

        var text, numbers: Bytes
        /// Each item takes a byte. One allowance for all lists, so that nested ones cannot each claim the same bytes.
        private(set) var itemsLeft: Int
        /// Of the row that is being made.
        var position = 0
        private let unread: Unread
        private let rowsAt: (Int) throws -> [AnyObject]
        private var referred: [[AnyObject]?] = []
        private var depth = 0

        init(_ unread: Unread, rowsAt: @escaping (Int) throws -> [AnyObject]) {
            (text, numbers, self.unread, self.rowsAt) = (unread.section.text, unread.section.numbers, unread, rowsAt)
            itemsLeft = text.left + numbers.left
        }

        var rowName: String { unread.labels.names[position] }
        var rowStableId: UInt32 { unread.labels.numbers[position] }
        var rowIdentity: Int { unread.identities?[position] ?? position }

        @inline(__always)
        func read<Value: ReBaseReadable>() throws -> Value { try Value(self) }

        func row(inTableAt place: Int) throws -> AnyObject {
            while referred.count <= place { referred.append(nil) }
            let rows = try referred[place] ?? rowsAt(place)
            referred[place] = rows
            return rows[try numbers.position(below: rows.count)]
        }

        /// Only through a list can a value hold its own type.
        func list<Item>(_ item: () throws -> Item) throws -> [Item] {
            let count = Int(try numbers.number(upTo: UInt64(itemsLeft)))
            itemsLeft -= count
            depth += 1
            defer { depth -= 1 }
            if count > 0 && depth > Self.deepest { throw PackError.damaged("a value is nested too deeply") }
            return try (0..<count).map { _ in try item() }
        }

        func signed(within range: ClosedRange<Int64>) throws -> Int64 {
            let zigzag = try numbers.number()
            let number = Int64(zigzag >> 1) ^ -Int64(zigzag & 1)
            guard range.contains(number) else { throw PackError.outOfRange }
            return number
        }
    }

    /// A date as the whole milliseconds that a row has, or between two of them.
    static func milliseconds(_ date: Date?) -> Double? {
        guard let exact = date.map({ $0.timeIntervalSince1970 * 1000 }) else { return nil }
        return abs(exact - exact.rounded()) < 0.1 ? exact.rounded() : exact
    }
}

extension ReBaseReadable where Self: FixedWidthInteger & SignedInteger {
    init(_ reader: ReBase.Reader) throws { self.init(truncatingIfNeeded: try reader.signed(within: Int64(Self.min)...Int64(Self.max))) }
}

extension ReBaseReadable where Self: FixedWidthInteger & UnsignedInteger {
    init(_ reader: ReBase.Reader) throws { self.init(truncatingIfNeeded: try reader.numbers.number(upTo: UInt64(Self.max))) }
}

extension Int8: ReBaseReadable {}
extension Int16: ReBaseReadable {}
extension Int32: ReBaseReadable {}
extension Int64: ReBaseReadable {}
extension UInt8: ReBaseReadable {}
extension UInt16: ReBaseReadable {}
extension UInt32: ReBaseReadable {}
extension UInt64: ReBaseReadable {}

extension Bool: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { self = try reader.numbers.number(upTo: 1) == 1 }
}

extension Float: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws {
        self.init(bitPattern: try reader.numbers.fourBytes())
        if isNaN { throw ReBase.PackError.damaged("a number is NaN") }
    }
}

extension Double: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws {
        self.init(bitPattern: try reader.numbers.eightBytes())
        if isNaN { throw ReBase.PackError.damaged("a number is NaN") }
    }
}

extension String: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { self = try reader.text.string() }
}

extension Duration: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { self = .milliseconds(try reader.signed(within: 0...0x3_ffff_ffff_ffff)) }
}

extension Date: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws {
        let milliseconds = try reader.signed(within: -62_135_596_800_000...253_402_300_799_999)
        self.init(timeIntervalSince1970: Double(milliseconds) / 1000)
    }
}

extension Optional: ReBaseReadable where Wrapped: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { self = try Bool(reader) ? .some(Wrapped(reader)) : .none }
}

extension Array: ReBaseReadable where Element: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { self = try reader.list { try Element(reader) } }
}

extension Dictionary: ReBaseReadable where Key: ReBaseReadable, Value: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws {
        let entries: [(Key, Value)] = try reader.list { try (Key(reader), Value(reader)) }
        try self.init(entries) { _, _ in throw ReBase.PackError.damaged("a map has a key twice") }
    }
}

extension ReBase.TextMap: ReBaseReadable where Value: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws {
        let entries: [(key: String, value: Value)] = try reader.list { try (reader.read(), reader.read()) }
        let keys = entries.map(\.key)
        guard zip(keys, keys.dropFirst()).allSatisfy({ $0.utf8.lexicographicallyPrecedes($1.utf8) }) else {
            throw ReBase.PackError.damaged("a map's keys are not ascending")
        }
        self.init(keys: keys, values: entries.map(\.value))
    }
}

extension ReBase.Vector: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { try self.init(x: reader.read(), y: reader.read(), z: reader.read()) }
}

extension ReBase.Vector2: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { try self.init(x: reader.read(), y: reader.read()) }
}

extension ReBase.Rotator: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { try self.init(pitch: reader.read(), yaw: reader.read(), roll: reader.read()) }
}

extension ReBase.Color: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { try self.init(r: reader.read(), g: reader.read(), b: reader.read(), a: reader.read()) }
}

extension ReBase.Transform: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws { try self.init(location: reader.read(), rotation: reader.read(), scale: reader.read()) }
}

extension ReBase.Curve: ReBaseReadable {
    init(_ reader: ReBase.Reader) throws {
        let keys: [ReBase.Vector2] = try reader.read()
        let isAscending = zip(keys, keys.dropFirst()).allSatisfy { $0.x < $1.x }
        guard !keys.isEmpty, isAscending, keys.allSatisfy({ $0.x.isFinite && $0.y.isFinite }) else {
            throw ReBase.PackError.damaged("a curve's keys are not finite and ascending")
        }
        self.init(keys: keys)
    }
}
