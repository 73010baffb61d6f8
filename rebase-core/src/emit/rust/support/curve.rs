pub struct Curve(pub(super) &'static [(f32, f32)]);

impl Curve {
    /// Each key as `(x, y)`, in the order of `x`. There is at least one.
    pub const fn keys(self) -> &'static [(f32, f32)] {
        self.0
    }

    /// The value at `x`, which at a key is exactly that key's. NaN gives the first key's.
    pub const fn at(self, x: f32) -> f32 {
        let keys = self.0;
        // Ends at the last key that is not after `x`, or else at the first.
        let (mut before, mut after) = (0, keys.len());
        while after - before > 1 {
            let middle = (before + after) / 2;
            if keys[middle].0 <= x { before = middle } else { after = middle }
        }
        let (left_x, left_y) = keys[before];
        if after == keys.len() || !(left_x < x) {
            return left_y;
        }
        let (right_x, right_y) = keys[after];
        // In `f64` nothing overflows, and weighing both ends keeps a small value beside a huge one.
        let (from_left, to_right) = (x as f64 - left_x as f64, right_x as f64 - x as f64);
        ((left_y as f64 * to_right + right_y as f64 * from_left) / (from_left + to_right)) as f32
    }
}

impl ::core::default::Default for Curve {
    fn default() -> Self {
        Self(&[(0.0, 0.0)])
    }
}
