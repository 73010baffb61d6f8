extension ReBase {
    /// Why a pack was refused.
    public struct PackError: Error, CustomStringConvertible {
        public let description: String

        static func damaged(_ cause: String) -> PackError { PackError(description: "the pack is damaged: " + cause) }
        static var unknownVariant: PackError { damaged("an enum has no such variant") }
        static var outOfRange: PackError { damaged("a number is out of range") }
    }

    /// A place in a stream, past whose end it does not read. A copy moves on its own.
    struct Bytes {
        private let bytes: [UInt8]
        private var at: Int
        private let end: Int

        init(_ bytes: [UInt8], _ range: Range<Int>) { (self.bytes, at, end) = (bytes, range.lowerBound, range.upperBound) }

        /// From base64 without padding.
        init(unpacking text: StaticString) {
            var values = [UInt32](repeating: 0, count: 256)
            for (value, digit) in "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".utf8.enumerated() {
                values[Int(digit)] = UInt32(value)
            }
            let (digits, count) = (text.utf8Start, text.utf8CodeUnitCount)
            let bytes = [UInt8](unsafeUninitializedCapacity: count) { bytes, filled in
                var (bits, at): (UInt32, Int) = (0, 0)
                while at < count {
                    bits = bits &<< 6 | values[Int(digits[at])]
                    if at & 3 != 0 {
                        bytes[filled] = UInt8(truncatingIfNeeded: bits &>> UInt32(6 - 2 * (at & 3)))
                        filled += 1
                    }
                    at += 1
                }
            }
            self.init(bytes, bytes.indices)
        }

        var left: Int { end - at }

        func finish() throws {
            if left > 0 { throw PackError.damaged("bytes are left over") }
        }

        mutating func byte() throws -> UInt8 {
            guard at < end else { throw PackError.damaged("a stream ends early") }
            at += 1
            return bytes[at - 1]
        }

        mutating func fourBytes() throws -> UInt32 {
            var word: UInt32 = 0
            for _ in 0..<4 { word = try word &>> 8 | UInt32(byte()) &<< 24 }
            return word
        }

        mutating func eightBytes() throws -> UInt64 {
            let low = UInt64(try fourBytes())
            return try low | UInt64(fourBytes()) &<< 32
        }

        mutating func stream() throws -> Bytes {
            guard let length = Int(exactly: try fourBytes()), length <= left else { throw PackError.damaged("a stream ends early") }
            at += length
            return Bytes(bytes, at - length..<at)
        }

        /// LEB128.
        mutating func number(upTo most: UInt64 = .max) throws -> UInt64 {
            var (number, shift): (UInt64, UInt64) = (0, 0)
            while true {
                let part = try byte()
                number |= UInt64(part & 0x7f) &<< shift
                if number > most || (shift == 63 && part > 1) { throw PackError.outOfRange }
                if part < 0x80 { return number }
                shift += 7
            }
        }

        mutating func position(below count: Int) throws -> Int {
            let position = try number()
            guard position < UInt64(count) else { throw PackError.damaged("a reference is to no row") }
            return Int(position)
        }

        /// Up to a zero byte.
        mutating func string() throws -> String {
            let start = at
            var bits: UInt8 = 0
            while case let next = try byte(), next != 0 { bits |= next }
            let text = bytes.withUnsafeBufferPointer { String(decoding: UnsafeBufferPointer(rebasing: $0[start..<at - 1]), as: UTF8.self) }
            guard bits < 0x80 || text.utf8.elementsEqual(bytes[start..<at - 1]) else { throw PackError.damaged("a string is not UTF-8") }
            return text
        }
    }

    /// The streams of one table.
    struct Section {
        let rowCount: Int
        let names, stableIds, formerNames, text, numbers: Bytes

        init(_ pack: inout Bytes) throws {
            _ = try pack.eightBytes()  // Its hash. Every table is read anew.
            let count = try pack.fourBytes()
            (names, stableIds, formerNames) = try (pack.stream(), pack.stream(), pack.stream())
            (text, numbers) = try (pack.stream(), pack.stream())
            _ = try pack.stream()  // Its text keys, which are for Unreal.
            guard count <= names.left else { throw PackError.damaged("a table has more rows than names") }
            rowCount = Int(count)
        }

        init(compiled text: StaticString) throws {
            var bytes = Bytes(unpacking: text)
            try self.init(&bytes)
        }
    }
}
