let wide = Limits.WideTable.data[0]
let ring = Limits.RingTable.data[0].next
guard case .c299(let n) = ring.m, wide.e == .variant4999 else { fatalError() }
print(wide.e.text, Limits.Big(text: "Variant 4999")!.rawValue, wide.f1020, wide.s.f1020, n, ring.long.count)
let every = Game.ObjectTable.find(object: 1)!.all
print(every.name, every.object.text, Game.ObjectTable.find(objectIn: 0...1).count)
precondition(every == EveryRows.self_)

let (composed, apart) = ("\u{e9}", "e\u{301}")
let row = Others.AccentTable.find(name: apart)!
print(Others.RulesTable.value.most, row.k.utf8.elementsEqual(composed.utf8), Others.AccentTable.find(k: composed) == row, row.m[composed]!, row.m[apart]!)
for text in TTable.data { print(text.v.utf16.map(String.init).joined(separator: ",")) }
