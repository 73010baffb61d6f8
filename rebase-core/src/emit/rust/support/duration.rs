/// The key that a row would hold for that duration. No row holds -1.
pub const fn whole_millis(duration: ::core::time::Duration) -> i64 {
    let is_storable = duration.subsec_nanos() % 1_000_000 == 0 && duration.as_millis() <= i64::MAX as u128;
    if is_storable { duration.as_millis() as i64 } else { -1 }
}
