/// A row or a plain enum. It is coded as Rust's serde codes it: by its name, or under `ReBase.savesNumbers` by its number.
public protocol ReBaseSaved: Codable, Hashable {
    /// False for a table without stable ids, whose rows always go by name.
    static var hasSavedNumbers: Bool { get }
    var savedName: String { get }
    var savedNumber: UInt32? { get }
    /// Also takes a former name.
    static func saved(name: String) -> Self?
    static func saved(number: UInt32) -> Self?
}

extension ReBase {
    /// Set this to `true` in the `userInfo` of a binary format's encoder and decoder.
    public static let savesNumbers = CodingUserInfoKey(rawValue: "ReBase.savesNumbers")!
}

extension ReBaseSaved where Self: AnyObject {
    public init(from decoder: any Decoder) throws { self = try Self.decodeSaved(from: decoder) }
    public func encode(to encoder: any Encoder) throws { try encodeSaved(to: encoder) }
}

extension ReBaseSaved {
    static func decodeSaved(from decoder: any Decoder) throws -> Self {
        let container = try decoder.singleValueContainer()
        let isNumber = hasSavedNumbers && decoder.userInfo[ReBase.savesNumbers] as? Bool == true
        let name = isNumber ? nil : hasSavedNumbers ? try? container.decode(String.self) : try container.decode(String.self)
        let number = name == nil ? try container.decode(UInt32.self) : 0
        if let found = name == nil ? saved(number: number) : name.flatMap(saved(name:)) { return found }
        throw DecodingError.dataCorruptedError(in: container, debugDescription: "there is no \(Self.self) `\(name ?? String(number))`")
    }

    func encodeSaved(to encoder: any Encoder) throws {
        var container = encoder.singleValueContainer()
        if let number = savedNumber, encoder.userInfo[ReBase.savesNumbers] as? Bool == true {
            try container.encode(number)
        } else {
            try container.encode(savedName)
        }
    }
}
