extension ReBase {
    /// A key of two parts. It is absent if either is.
    struct Pair<First: Hashable, Rest: Hashable>: Hashable {
        let first: First
        let rest: Rest

        init?(_ first: First?, _ rest: Rest?) {
            guard let first, let rest else { return nil }
            (self.first, self.rest) = (first, rest)
        }
    }

    /// What was built from the newest version of a table.
    final class Built<Row: ReBaseRow, Value>: @unchecked Sendable {
        private let build: ([Row]) -> Value
        /// Guards `last`.
        private let lock = NSLock()
        private var last: (table: Table<Row>, value: Value)?

        init(_ build: @escaping ([Row]) -> Value) { self.build = build }

        var value: Value {
            let table = Row._table
            lock.lock()
            defer { lock.unlock() }
            if let last, last.table === table { return last.value }
            let value = build(table.rows)
            last = (table, value)
            return value
        }
    }

    /// Rows by equal keys.
    struct Index<Row: ReBaseRow, Key: Hashable>: Sendable {
        private let groups: Built<Row, [Key: [Row]]>

        init(keys: @escaping (Row) -> [Key?]) {
            groups = Built { rows in
                var groups: [Key: [Row]] = [:]
                for row in rows {
                    for case let key? in keys(row) where groups[key]?.last !== row { groups[key, default: []].append(row) }
                }
                return groups
            }
        }

        func find(_ key: Key?) -> [Row] { key.flatMap { groups.value[$0] } ?? [] }
    }

    /// Rows by a range of one number.
    struct Ordered<Row: ReBaseRow, Key: Comparable>: Sendable {
        private let sorted: Built<Row, [(key: Key, position: Int, row: Row)]>

        init(key: @escaping (Row) -> Key?) {
            sorted = Built { rows in
                let keyed = rows.enumerated().compactMap { position, row in key(row).map { (key: $0, position: position, row: row) } }
                return keyed.sorted { ($0.key, $0.position) < ($1.key, $1.position) }
            }
        }

        func find(_ low: Key?, _ high: Key?) -> [Row] {
            // NaN is not equal to itself.
            guard let low, let high, low == low, high == high, low <= high else { return [] }
            let entries = sorted.value
            let start = firstWhere(entries.count) { entries[$0].key >= low }
            return entries[start..<firstWhere(entries.count) { entries[$0].key > high }].map(\.row)
        }
    }
}
