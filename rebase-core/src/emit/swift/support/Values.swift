/// The types that all data shares.
public enum ReBase {
    public struct Vector: Hashable, Sendable {
        public let x, y, z: Float

        public init(x: Float, y: Float, z: Float) { (self.x, self.y, self.z) = (x, y, z) }
    }

    public struct Vector2: Hashable, Sendable {
        public let x, y: Float

        public init(x: Float, y: Float) { (self.x, self.y) = (x, y) }
    }

    public struct Rotator: Hashable, Sendable {
        public let pitch, yaw, roll: Float

        public init(pitch: Float, yaw: Float, roll: Float) { (self.pitch, self.yaw, self.roll) = (pitch, yaw, roll) }
    }

    /// Linear, not sRGB.
    public struct Color: Hashable, Sendable {
        public let r, g, b, a: Float

        public init(r: Float, g: Float, b: Float, a: Float) { (self.r, self.g, self.b, self.a) = (r, g, b, a) }
    }

    public struct Transform: Hashable, Sendable {
        public let location: Vector
        public let rotation: Rotator
        public let scale: Vector

        public init(location: Vector, rotation: Rotator, scale: Vector) { (self.location, self.rotation, self.scale) = (location, rotation, scale) }
    }

    /// Linear between its keys, and level outside them.
    public struct Curve: Hashable, Sendable {
        /// At least one, in the order of x.
        public let keys: [Vector2]

        /// Exact at each key. NaN gives the first key's value.
        public func at(_ x: Float) -> Float {
            let next = firstWhere(keys.count) { !(keys[$0].x <= x) }
            let before = keys[max(0, next - 1)]
            if next == 0 || next == keys.count || before.x == x { return before.y }
            let after = keys[next]
            // A weighted sum loses no small value beside a huge one.
            let fromBefore: Double = Double(before.y) * (Double(after.x) - Double(x))
            let fromAfter: Double = Double(after.y) * (Double(x) - Double(before.x))
            return Float((fromBefore + fromAfter) / (Double(after.x) - Double(before.x)))
        }
    }

    /// A map from strings, in key order. Unlike a dictionary, it tells apart keys whose accents are composed differently.
    public struct TextMap<Value: Hashable & Sendable>: RandomAccessCollection, Hashable, Sendable {
        public let keys: [String]
        public let values: [Value]

        public var startIndex: Int { 0 }
        public var endIndex: Int { keys.count }
        public subscript(position: Int) -> (key: String, value: Value) { (keys[position], values[position]) }

        public subscript(key: String) -> Value? {
            let position = firstWhere(keys.count) { !keys[$0].utf8.lexicographicallyPrecedes(key.utf8) }
            return position < keys.count && keys[position].utf8.elementsEqual(key.utf8) ? values[position] : nil
        }
    }

    /// The first position that is past, where all later ones are too; or `count`.
    static func firstWhere(_ count: Int, _ isPast: (Int) -> Bool) -> Int {
        var (low, high) = (0, count)
        while low < high {
            let middle = (low + high) / 2
            if isPast(middle) { high = middle } else { low = middle + 1 }
        }
        return low
    }
}
