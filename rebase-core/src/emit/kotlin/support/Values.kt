public data class Vector(public val x: Float, public val y: Float, public val z: Float)

public data class Vector2(public val x: Float, public val y: Float)

public data class Rotator(public val pitch: Float, public val yaw: Float, public val roll: Float)

/** Linear, not sRGB. */
public data class Color(public val r: Float, public val g: Float, public val b: Float, public val a: Float)

public data class Transform(public val location: Vector, public val rotation: Rotator, public val scale: Vector)

/** Linear between its keys, and level outside them. It has at least one, and they are in the order of x. */
public data class Curve(public val keys: List<Vector2>) {
    /** Exact at each key. NaN gives the first key's value. */
    public fun at(x: Float): Float {
        val next = firstWhere(keys.size) { !(keys[it].x <= x) }
        val before = keys[maxOf(0, next - 1)]
        if (next == 0 || next == keys.size || before.x == x) return before.y
        val after = keys[next]
        // A weighted sum loses no small value beside a huge one.
        val sum = before.y * (after.x.toDouble() - x) + after.y * (x.toDouble() - before.x)
        return (sum / (after.x.toDouble() - before.x)).toFloat()
    }
}

/** The first position that is past, where all later ones are too; or `count`. */
internal inline fun firstWhere(count: Int, isPast: (Int) -> Boolean): Int {
    var low = 0
    var high = count
    while (low < high) {
        val middle = (low + high) ushr 1
        if (isPast(middle)) high = middle else low = middle + 1
    }
    return low
}
