namespace ReBase
{
    public struct Vector
    {
        public readonly float X, Y, Z;
        public Vector(float x, float y, float z) { X = x; Y = y; Z = z; }
    }

    public struct Vector2
    {
        public readonly float X, Y;
        public Vector2(float x, float y) { X = x; Y = y; }
    }

    public struct Rotator
    {
        public readonly float Pitch, Yaw, Roll;
        public Rotator(float pitch, float yaw, float roll) { Pitch = pitch; Yaw = yaw; Roll = roll; }
    }

    /// <summary>Linear.</summary>
    public struct Color
    {
        public readonly float R, G, B, A;
        public Color(float r, float g, float b, float a) { R = r; G = g; B = b; A = a; }
    }

    // Apart, so that `using ReBase;` leaves these names to the engine and to the game.
    namespace Values
    {
        public struct Transform
        {
            public readonly Vector Location;
            public readonly Rotator Rotation;
            public readonly Vector Scale;
            public Transform(Vector location, Rotator rotation, Vector scale) { Location = location; Rotation = rotation; Scale = scale; }
        }

        /// <summary>Linear between its keys, and level outside them.</summary>
        public sealed class Curve
        {
            readonly Vector2[] keys;

            internal Curve(IReadOnlyDictionary<float, float> points)
            {
                keys = new Vector2[points.Count];
                int next = 0;
                foreach (var point in points) keys[next++] = new Vector2(point.Key, point.Value);
                // A dictionary promises no order.
                Array.Sort(keys, (left, right) => left.X.CompareTo(right.X));
                Keys = Tables.List(keys);
            }

            /// <summary>At least one, in the order of X.</summary>
            public IReadOnlyList<Vector2> Keys { get; }

            /// <summary>Exact at each key. NaN gives the first key's value.</summary>
            public float At(float x)
            {
                int last = 0;
                for (int limit = keys.Length; limit - last > 1;)
                {
                    int middle = (last + limit) / 2;
                    if (keys[middle].X <= x) last = middle;
                    else limit = middle;
                }
                Vector2 before = keys[last];
                bool isBetweenKeys = x > before.X && last + 1 < keys.Length;
                if (!isBetweenKeys) return before.Y;
                // A weighted sum of doubles neither overflows nor loses a small value beside a huge one.
                Vector2 after = keys[last + 1];
                double sum = before.Y * ((double)after.X - x) + after.Y * ((double)x - before.X);
                return (float)(sum / ((double)after.X - before.X));
            }
        }
    }
}
