// Only the compiler runs the `unsafe` code in this block, and it checks that each read is in bounds.
use ::core::mem::{MaybeUninit as __MaybeUninit, transmute};

// The bytes are little-endian and hold no pointers, so they serve every target.
#[cfg(target_endian = "little")]
macro_rules! native {
    ($($float:ident:)? [$value:expr]) => { $value };
}
#[cfg(target_endian = "big")]
macro_rules! native {
    ([$value:expr]) => { $value.swap_bytes() };
    ($float:ident: [$value:expr]) => { $float::from_bits($value.to_bits().swap_bytes()) };
}

#[derive(Clone, Copy)]
#[repr(C, packed)]
struct __Pair<A: ::core::marker::Copy, B: ::core::marker::Copy>(A, B);

// Becomes a slice without a call. Were a slice laid out otherwise, the result would be refused as invalid.
#[repr(C)]
struct __Slice<T>(*const T, usize);

macro_rules! slice {
    ($items:expr, $range:expr) => {
        transmute(__Slice(&raw const $items[native!([$range.0]) as usize], native!([$range.1]) as usize))
    };
}
