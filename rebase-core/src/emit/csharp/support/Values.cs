namespace ReBase
{
    public struct Vector : IEquatable<Vector>
    {
        public readonly float X, Y, Z;
        public Vector(float x, float y, float z) { X = x; Y = y; Z = z; }

        public bool Equals(Vector other) => X.Equals(other.X) && Y.Equals(other.Y) && Z.Equals(other.Z);
        public override bool Equals(object other) => other is Vector && Equals((Vector)other);
        public override int GetHashCode() => Internal.Components.Hash(X, Y, Z);
        public override string ToString() => Internal.Components.Text(X, Y, Z);
        public static bool operator ==(Vector left, Vector right) => left.Equals(right);
        public static bool operator !=(Vector left, Vector right) => !left.Equals(right);
#if UNITY_5_3_OR_NEWER && !REBASE_NO_ENGINE
        public static implicit operator UnityEngine.Vector3(Vector value) => new UnityEngine.Vector3(value.X, value.Y, value.Z);
#endif
#if GODOT && !REBASE_NO_ENGINE
        public static implicit operator Godot.Vector3(Vector value) => new Godot.Vector3(value.X, value.Y, value.Z);
#endif
    }

    public struct Vector2 : IEquatable<Vector2>
    {
        public readonly float X, Y;
        public Vector2(float x, float y) { X = x; Y = y; }

        public bool Equals(Vector2 other) => X.Equals(other.X) && Y.Equals(other.Y);
        public override bool Equals(object other) => other is Vector2 && Equals((Vector2)other);
        public override int GetHashCode() => Internal.Components.Hash(X, Y);
        public override string ToString() => Internal.Components.Text(X, Y);
        public static bool operator ==(Vector2 left, Vector2 right) => left.Equals(right);
        public static bool operator !=(Vector2 left, Vector2 right) => !left.Equals(right);
#if UNITY_5_3_OR_NEWER && !REBASE_NO_ENGINE
        public static implicit operator UnityEngine.Vector2(Vector2 value) => new UnityEngine.Vector2(value.X, value.Y);
#endif
#if GODOT && !REBASE_NO_ENGINE
        public static implicit operator Godot.Vector2(Vector2 value) => new Godot.Vector2(value.X, value.Y);
#endif
    }

    public struct Rotator : IEquatable<Rotator>
    {
        public readonly float Pitch, Yaw, Roll;
        public Rotator(float pitch, float yaw, float roll) { Pitch = pitch; Yaw = yaw; Roll = roll; }

        public bool Equals(Rotator other) => Pitch.Equals(other.Pitch) && Yaw.Equals(other.Yaw) && Roll.Equals(other.Roll);
        public override bool Equals(object other) => other is Rotator && Equals((Rotator)other);
        public override int GetHashCode() => Internal.Components.Hash(Pitch, Yaw, Roll);
        public override string ToString() => Internal.Components.Text(Pitch, Yaw, Roll);
        public static bool operator ==(Rotator left, Rotator right) => left.Equals(right);
        public static bool operator !=(Rotator left, Rotator right) => !left.Equals(right);
    }

    /// <summary>Linear.</summary>
    public struct Color : IEquatable<Color>
    {
        public readonly float R, G, B, A;
        public Color(float r, float g, float b, float a) { R = r; G = g; B = b; A = a; }

        public bool Equals(Color other) => R.Equals(other.R) && G.Equals(other.G) && B.Equals(other.B) && A.Equals(other.A);
        public override bool Equals(object other) => other is Color && Equals((Color)other);
        public override int GetHashCode() => Internal.Components.Hash(R, G, B, A);
        public override string ToString() => Internal.Components.Text(R, G, B, A);
        public static bool operator ==(Color left, Color right) => left.Equals(right);
        public static bool operator !=(Color left, Color right) => !left.Equals(right);
#if UNITY_5_3_OR_NEWER && !REBASE_NO_ENGINE
        public static implicit operator UnityEngine.Color(Color value) => new UnityEngine.Color(value.R, value.G, value.B, value.A);
#endif
#if GODOT && !REBASE_NO_ENGINE
        public static implicit operator Godot.Color(Color value) => new Godot.Color(value.R, value.G, value.B, value.A);
#endif
    }

    // Apart, so that `using ReBase;` leaves these names to the engine and to the game.
    namespace Values
    {
        public struct Transform : IEquatable<Transform>
        {
            public readonly Vector Location;
            public readonly Rotator Rotation;
            public readonly Vector Scale;
            public Transform(Vector location, Rotator rotation, Vector scale) { Location = location; Rotation = rotation; Scale = scale; }

            public bool Equals(Transform other) => Location.Equals(other.Location) && Rotation.Equals(other.Rotation) && Scale.Equals(other.Scale);
            public override bool Equals(object other) => other is Transform && Equals((Transform)other);
            public override int GetHashCode() => unchecked((Location.GetHashCode() * 31 + Rotation.GetHashCode()) * 31 + Scale.GetHashCode());
            public override string ToString() => $"({Location}, {Rotation}, {Scale})";
            public static bool operator ==(Transform left, Transform right) => left.Equals(right);
            public static bool operator !=(Transform left, Transform right) => !left.Equals(right);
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
                Keys = Internal.Tables.List(keys);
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
