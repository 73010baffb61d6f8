/// A table's row. Reading one as a value reads a reference.
protocol ReBaseRow: AnyObject, CustomStringConvertible, Sendable, ReBaseReadable {
    /// Among the tables of a pack.
    static var _place: Int { get }
    static var _layout: ReBase.Layout { get }
    static var _table: ReBase.Table<Self> { get }
    /// Reads the table's next row.
    init(next reader: ReBase.Reader) throws
    /// Reads the values of a row that did not get them when it was made.
    func fill(_ reader: ReBase.Reader) throws
}

extension ReBaseReadable where Self: ReBaseRow {
    init(_ reader: ReBase.Reader) throws { self = unsafeDowncast(try reader.row(inTableAt: Self._place), to: Self.self) }
}

extension ReBaseRow {
    func fill(_ reader: ReBase.Reader) throws {}

    /// Makes the rows. The function that it returns completes them.
    static func start(_ unread: ReBase.Unread, _ reader: ReBase.Reader) throws -> ([AnyObject], () throws -> ReBase.AnyTable) {
        let (layout, count) = (_layout, unread.section.rowCount)
        if layout.isSingle && count != 1 { throw ReBase.PackError.damaged("a single table does not have one row") }
        if count > reader.itemsLeft / max(1, layout.fieldCount) && layout.fieldCount > 0 {
            throw ReBase.PackError.damaged("a table has more rows than values")
        }
        let rows: [Self] = try (0..<count).map { position in
            reader.position = position
            return try Self(next: reader)
        }
        return (rows, {
            for row in rows where layout.isInCycle { try row.fill(reader) }
            try reader.text.finish()
            try reader.numbers.finish()
            var constants = rows
            if layout.hasConstants, let earlier = unread.earlier as? ReBase.Table<Self>, let identities = unread.identities {
                // A compiled-in row's identity is its position there.
                constants = earlier.constants
                for (row, identity) in zip(rows, identities) where identity < constants.count { constants[identity] = row }
            }
            return ReBase.Table(rows: rows, labels: unread.labels, constants: constants)
        })
    }
}

extension ReBase {
    /// What the schema says of a table, and its compiled-in rows.
    struct Layout: Sendable {
        var fieldCount: Int
        var hasStableIds = false, ignoresCase = false, isSingle = false, hasConstants = false, isInCycle = false
        var compiled: StaticString
    }

    /// The tables of one group refer to each other, and are built together.
    struct Member: Sendable {
        let row: any ReBaseRow.Type
        let group: Int
    }

    /// A table whose values are still to be read. Without `identities`, each row's is its position.
    struct Unread {
        let section: Section
        let labels: Labels
        var identities: [Int]?
        var earlier: AnyTable?

        init(_ section: Section, _ layout: Layout) throws {
            self.section = section
            labels = try Labels(section, hasNumbers: layout.hasStableIds, ignoresCase: layout.ignoresCase)
        }
    }

    class AnyTable: @unchecked Sendable {
        let objects: [AnyObject]
        let labels: Labels

        init(objects: [AnyObject], labels: Labels) { (self.objects, self.labels) = (objects, labels) }
    }

    /// One version of a table. It never changes.
    final class Table<Row: AnyObject>: AnyTable, @unchecked Sendable {
        let rows: [Row]
        /// The last version of each compiled-in row.
        let constants: [Row]

        init(rows: [Row], labels: Labels, constants: [Row]) {
            (self.rows, self.constants) = (rows, constants)
            super.init(objects: rows.map { $0 }, labels: labels)
        }

        func find(name: String) -> Row? { labels.find(name).map { rows[$0] } }
        func find(savedName: String) -> Row? { labels.findSaved(savedName).map { rows[$0] } }
        func find(stableId: UInt32) -> Row? { labels.find(number: stableId).map { rows[$0] } }
    }

    /// Every table, as one pack has them. Compiled-in ones are built on their first use.
    final class Snapshot: @unchecked Sendable {
        let schemaFingerprint, dataFingerprint: UInt64
        let members: [Member]
        /// Guards `built`.
        private let lock = NSLock()
        private var built: [AnyTable?]

        init(schemaFingerprint: UInt64, dataFingerprint: UInt64, tables: [Member]) {
            (self.schemaFingerprint, self.dataFingerprint, members) = (schemaFingerprint, dataFingerprint, tables)
            built = tables.map { _ in nil }
        }

        func table<Row: ReBaseRow>() -> Table<Row> { unsafeDowncast(table(at: Row._place), to: Table<Row>.self) }

        func table(at place: Int) -> AnyTable {
            // Compiled-in bytes are whole, and the tables of a pack have all been built.
            try! table(at: place) { place in
                let layout = self.members[place].row._layout
                return try Unread(Section(compiled: layout.compiled), layout)
            }
        }

        func table(at place: Int, from unreadAt: @escaping (Int) throws -> Unread) throws -> AnyTable {
            lock.lock()
            defer { lock.unlock() }
            return try built[place] ?? build(place, unreadAt)
        }

        private func build(_ wanted: Int, _ unreadAt: @escaping (Int) throws -> Unread) throws -> AnyTable {
            var ownRows: [Int: [AnyObject]] = [:]
            var finishes: [(Int, () throws -> AnyTable)] = []
            for place in members.indices where members[place].group == members[wanted].group {
                let unread = try unreadAt(place)
                let reader = Reader(unread) { try ownRows[$0] ?? (self.built[$0] ?? self.build($0, unreadAt)).objects }
                let (rows, finish) = try members[place].row.start(unread, reader)
                ownRows[place] = rows
                finishes.append((place, finish))
                if members[place].row._layout.isInCycle { Self.keepForever(rows) }
            }
            for (place, finish) in finishes { built[place] = try finish() }
            return built[wanted]!
        }

        /// Rows that refer to each other may never be freed anyway, and freeing a long chain of them would overflow the stack.
        private static func keepForever(_ rows: [AnyObject]) { rows.forEach { _ = Unmanaged.passRetained($0) } }
    }
}
