extension ReBase {
    /// Every row that a table has had, removed ones too: their names and ids, and none of their values.
    struct History {
        /// By identity.
        private var lastNames: [Exact] = []
        /// All that ever had a name, the latest to take it first.
        private var holders: [Exact: [Int]] = [:]
        private var byStableId: [UInt32: Int] = [:]

        init(compiled: Labels) { remember(compiled, Array(compiled.names.indices)) }

        /// Each row's identity. Changes nothing, since the pack may yet be refused.
        func match(_ labels: Labels) -> [Int] {
            var identities = [Int?](repeating: nil, count: labels.names.count)
            var taken = [Bool](repeating: false, count: lastNames.count)
            func offer(_ position: Int, _ identity: Int?) {
                guard let identity, identities[position] == nil else { return }
                (identities[position], taken[identity]) = (identity, true)
            }
            func lastCalled(_ name: Exact) -> Int? { holders[name]?.first { !taken[$0] && lastNames[$0] == name } }

            for (position, id) in labels.numbers.enumerated() { offer(position, byStableId[id]) }
            // Another id is another row, whatever its name.
            if labels.numbers.isEmpty {
                let names = labels.names.map { Exact($0, ignoringCase: labels.ignoresCase) }
                let former = labels.formerNames.sorted { $0.key.text.utf8.lexicographicallyPrecedes($1.key.text.utf8) }
                for (position, name) in names.enumerated() { offer(position, lastCalled(name)) }
                for (name, position) in former { offer(position, lastCalled(name)) }
                for (position, name) in names.enumerated() { offer(position, holders[name]?.first { !taken[$0] }) }
            }
            var next = lastNames.count - 1
            return identities.map { known in
                if known == nil { next += 1 }
                return known ?? next
            }
        }

        mutating func remember(_ labels: Labels, _ identities: [Int]) {
            for (written, identity) in zip(labels.names, identities) {
                let name = Exact(written, ignoringCase: labels.ignoresCase)
                if identity == lastNames.count { lastNames.append(name) } else if lastNames[identity] == name { continue }
                lastNames[identity] = name
                holders[name] = [identity] + holders[name, default: []].filter { $0 != identity }
            }
            for (id, identity) in zip(labels.numbers, identities) { byStableId[id] = identity }
        }
    }
}
