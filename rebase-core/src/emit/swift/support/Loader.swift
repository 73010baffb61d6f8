extension ReBase {
    /// The newest rows of one dataset, and the way to replace them.
    final class Loader: @unchecked Sendable {
        private let layoutHash: UInt64
        private let side: UInt32
        /// Guards `snapshot`, `listeners` and `lastListener`.
        private let lock = NSLock()
        private var snapshot: Snapshot
        private var listeners: [(id: Int, call: @Sendable () -> Void)] = []
        private var lastListener = 0
        /// Held for a whole load. Guards `histories`.
        private let loading = NSLock()
        private var histories: [History] = []

        init(_ compiled: Snapshot, layoutHash: UInt64, side: UInt32) { (snapshot, self.layoutHash, self.side) = (compiled, layoutHash, side) }

        var newest: Snapshot { lock.withLock { snapshot } }

        func subscribe(_ listener: @escaping @Sendable () -> Void) -> @Sendable () -> Void {
            let id = lock.withLock {
                lastListener += 1
                listeners.append((lastListener, listener))
                return lastListener
            }
            return { self.lock.withLock { self.listeners.removeAll { $0.id == id } } }
        }

        func load(_ bytes: [UInt8]) throws {
            var pack = try Self.open(bytes)
            let (packLayout, schema, data, packSide) = try (pack.eightBytes(), pack.eightBytes(), pack.eightBytes(), pack.fourBytes())
            guard packLayout == layoutHash else { throw otherLayout(packSide) }
            try loading.withLock { try replace(with: &pack, Snapshot(schemaFingerprint: schema, dataFingerprint: data, tables: newest.members)) }
            for listener in lock.withLock({ listeners }) { listener.call() }
        }

        private func replace(with pack: inout Bytes, _ new: Snapshot) throws {
            let earlier = new.members.indices.map(newest.table(at:))
            if histories.isEmpty { histories = earlier.map { History(compiled: $0.labels) } }
            guard try pack.fourBytes() == earlier.count else { throw PackError.damaged("it has the wrong number of tables") }
            let tables: [Unread] = try earlier.indices.map { place in
                var unread = try Unread(Section(&pack), new.members[place].row._layout)
                (unread.identities, unread.earlier) = (histories[place].match(unread.labels), earlier[place])
                return unread
            }
            try pack.finish()
            for place in tables.indices { _ = try new.table(at: place) { tables[$0] } }
            // From here on nothing refuses the pack.
            for (place, table) in tables.enumerated() { histories[place].remember(table.labels, table.identities ?? []) }
            lock.withLock { snapshot = new }
        }

        private func otherLayout(_ packSide: UInt32) -> PackError {
            let sides = ["the server", "the client", "all sides"]
            if packSide == side { return PackError(description: "the pack's schema has changed; rebuild the program") }
            guard packSide < sides.count else { return .damaged("it is for no side") }
            return PackError(description: "the pack was made for \(sides[Int(packSide)]), and this build is for \(sides[Int(side)])")
        }

        /// Checks that the pack is whole, and gives what follows its length.
        private static func open(_ bytes: [UInt8]) throws -> Bytes {
            let (magic, ownVersion, summedFrom, headerBytes) = ("ReBasePk".utf8, UInt32(1), 16, 56)
            guard bytes.starts(with: magic) else { throw PackError(description: "this is not a pack") }
            var pack = Bytes(bytes, magic.count..<bytes.count)
            let version = pack.left >= 4 ? try pack.fourBytes() : ownVersion
            guard version <= ownVersion else {
                throw PackError(description: "the pack has a newer format, version \(version); this build reads version \(ownVersion)")
            }
            guard bytes.count >= headerBytes else { throw PackError(description: "the pack is cut within its header") }
            let (checksum, length) = try (pack.fourBytes(), pack.eightBytes())
            guard bytes.count >= length else { throw PackError(description: "the pack is cut: it has \(bytes.count) of its \(length) bytes") }
            guard bytes.count == length else { throw PackError.damaged("it is longer than it says") }
            guard version == ownVersion else { throw PackError.damaged("it has no version") }

            var (summed, sum) = (Bytes(bytes, summedFrom..<bytes.count), UInt32(1))
            while summed.left > 0 {
                let word: UInt32 = try summed.left >= 4 ? summed.fourBytes() : UInt32(summed.byte())
                let product: UInt32 = (sum ^ word) &* 0x9e37_79b1
                sum = product &<< 15 | product &>> 17
            }
            guard sum == checksum else { throw PackError.damaged("its checksum is wrong") }
            return pack
        }
    }
}
