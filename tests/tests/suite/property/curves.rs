//! What a program prints for a curve, and how closely it must agree.
//!
//! It prints the keys, then the curve's value 30% of the way from each key to the next, between two `~`. It checks for
//! itself that the value is exact at each key, and level outside them.

use super::dataset::Val;
use super::natives::single;

pub fn expected(keys: &[(Val, Val)]) -> String {
    let keys: Vec<(f32, f32)> = keys.iter().map(|(x, y)| (single(x), single(y))).collect();
    let exact: String = keys.iter().map(|(x, y)| format!("{:x}={:x},", x.to_bits(), y.to_bits())).collect();
    let between: String = keys.windows(2).map(|pair| format!("~{:x}~,", sample(pair[0], pair[1]).to_bits())).collect();
    format!("[{exact}][{between}]")
}

fn sample(left: (f32, f32), right: (f32, f32)) -> f32 {
    let [left_x, left_y, right_x, right_y] = [left.0, left.1, right.0, right.1].map(f64::from);
    let x = f64::from((left_x * 0.7 + right_x * 0.3) as f32);
    let width = right_x - left_x;
    ((right_x - x) / width * left_y + (x - left_x) / width * right_y) as f32
}

/// Whether the lines are equal, but for a part in a million in the floats between `~`.
pub fn agree(printed: &str, expected: &str) -> bool {
    let float = |hex: &str| u32::from_str_radix(hex, 16).map_or(f32::NAN, f32::from_bits);
    let smallest = f32::from_bits(1);
    let is_near = |printed: f32, expected: f32| (printed - expected).abs() <= smallest.max(expected.abs() * 1e-6);
    let mut pieces = printed.split('~').zip(expected.split('~')).enumerate();
    printed.matches('~').count() == expected.matches('~').count()
        && pieces
            .all(|(at, (left, right))| if at % 2 == 0 { left == right } else { is_near(float(left), float(right)) })
}

#[test]
fn only_a_curves_values_may_differ_and_only_a_little() {
    let expected = "[1,~3f800000~,]";
    assert!(agree("[1,~3f800002~,]", expected));
    for printed in ["[1,~3f800010~,]", "[2,~3f800000~,]", "[1,~7fc00000~,]", "[1,"] {
        assert!(!agree(printed, expected), "{printed}");
    }
}
