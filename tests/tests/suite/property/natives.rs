//! Tags, typed assets, transforms, curves, times, sRGB colours and string-table texts: drawing and spelling them.

use fastrand::Rng;

use super::dataset::*;
use super::words::WORDS;
use super::{indexes, random};

/// A text that starts so is written as that key of `STRING_TABLE`.
pub const ENTRY_PREFIX: &str = "Entry.";
pub const STRING_TABLE: &str = "/Game/Words.Words";

/// So few that the data holds each, as Unreal can only be asked for a tag that is registered.
const TAGS: [&str; 5] = ["Damage", "Damage.Fire", "Damage.FireBall", "Status.火.x_1", "Fire"];
const DAY: i128 = 86_400_000;
const LONGEST_DURATION: i128 = i64::MAX as i128 / 10_000;
/// The first and last millisecond of the years 1 to 9999.
const DATES: [i128; 2] = [-62_135_596_800_000, 253_402_300_799_999];

/// Chance alone would leave some of these types out of some containers, and out of indexes.
pub fn add_fields(data: &mut Dataset, rng: &mut Rng) {
    let containers: [fn(Ty) -> Ty; 4] = [
        |ty| Ty::List(ty.into()),
        |ty| Ty::Option(ty.into()),
        |ty| Ty::Map(Ty::Int("u16").into(), Ty::List(ty.into()).into()),
        |ty| ty,
    ];
    for (id, container) in containers.into_iter().enumerate() {
        let is_taken = |written: &str| data.tables[id].fields.iter().any(|field| field.word.written == written);
        let free_words: Vec<_> = WORDS.iter().filter(|word| !is_taken(word.written)).collect();
        let types = natives().into_iter().chain([Ty::Str("Text"), COLOR]);
        for (position, ty) in types.map(container).enumerate() {
            for row in 0..data.tables[id].rows.len() {
                let value = random::value(data, &ty, 0, rng);
                data.tables[id].rows[row].push(value);
            }
            let is_key = NATIVE_KEYS.contains(ty.leaf());
            let is_ordered = matches!(ty, Ty::Option(_)) && *ty.leaf() != Ty::Str("Tag");
            let path = vec![data.tables[id].fields.len()];
            data.tables[id].fields.push(Field { word: free_words[position], ty, default: None });
            if is_key {
                indexes::add(data, id, vec![path], is_ordered, rng);
            }
        }
    }
}

/// `None` leaves the value to `random`.
pub fn value(ty: &Ty, length: usize, rng: &mut Rng) -> Option<Val> {
    let text = |text: &str| Val::Str(text.to_owned());
    Some(match ty {
        Ty::Str("Tag") => text(TAGS.get(rng.usize(..=TAGS.len())).unwrap_or(&"")),
        // Unreal's container is a set of tags that are not empty.
        Ty::List(item) if **item == Ty::Str("Tag") => {
            let mut tags = TAGS.map(text);
            rng.shuffle(&mut tags);
            Val::Items(tags[..length].to_vec())
        }
        Ty::Str("Asset(UTexture2D)") => text(rng.choice(["", "/Game/A/B.B", "/Plugin/火.火:Part"])?),
        Ty::Str("Class(AActor)") => text(rng.choice(["", "/Game/A/B.B_C", "/Script/Engine.Actor"])?),
        Ty::Str("Text") if rng.usize(..3) == 0 => text(&format!("{ENTRY_PREFIX}{}", random::text(rng))),
        Ty::Parts("Color", _) if rng.bool() => {
            let [red, green, blue] = [(); 3].map(|()| linear(rng.u8(..)));
            let alpha = if rng.bool() { u8::MAX } else { rng.u8(..) };
            Val::Items(vec![red, green, blue, opacity(alpha)])
        }
        Ty::Transform => Val::Items(vec![triple(0.0, rng), triple(0.0, rng), triple(1.0, rng)]),
        Ty::Curve => curve(rng),
        Ty::Duration => {
            let choices = [0, LONGEST_DURATION, rng.i128(0..=LONGEST_DURATION), rng.i128(0..DAY), rng.i128(0..4)];
            Val::Int(rng.choice(choices)?)
        }
        Ty::DateTime => {
            let [first, last] = DATES;
            let choices = [first, last, rng.i128(first..=last), rng.i128(-30_000..30_000) * DAY, rng.i128(-2..2)];
            Val::Int(rng.choice(choices)?)
        }
        _ => return None,
    })
}

fn finite(rng: &mut Rng) -> f64 {
    match random::float(true, rng) {
        Val::Float(number) if number.is_finite() => number,
        _ => f32::MIN.into(),
    }
}

/// Sometimes all `usual`, which the data may then leave out.
fn triple(usual: f64, rng: &mut Rng) -> Val {
    let is_usual = rng.usize(..3) == 0;
    Val::Items((0..3).map(|_| Val::Float(if is_usual { usual } else { finite(rng) })).collect())
}

fn curve(rng: &mut Rng) -> Val {
    // Adding zero drops the sign of -0, which a key does not keep.
    let mut keys: Vec<f64> = (0..rng.usize(1..7)).map(|_| finite(rng) + 0.0).collect();
    keys.sort_by(f64::total_cmp);
    keys.dedup();
    Val::Map(keys.into_iter().map(|x| (Val::Float(x), Val::Float(finite(rng)))).collect())
}

fn linear(byte: u8) -> Val {
    let share = f64::from(byte) / 255.0;
    let light = if byte <= 10 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) };
    Val::Float((light as f32).into())
}

fn opacity(byte: u8) -> Val {
    Val::Float((f32::from(byte) / 255.0).into())
}

/// The value as RON. `None` leaves it to `ron`.
pub fn spelling(ty: &Ty, value: &Val, rng: &mut Rng) -> Option<String> {
    Some(match (ty, value) {
        (Ty::Str("Tag"), Val::Str(tag)) if rng.bool() => format!("(TagName: {tag:?})"),
        (Ty::Str("Text"), Val::Str(key)) if key.starts_with(ENTRY_PREFIX) => {
            format!("LOCTABLE({STRING_TABLE:?}, {key:?})")
        }
        (Ty::Parts("Color", _), Val::Items(parts)) => color_in_bytes(parts, rng)?,
        (Ty::Transform, Val::Items(members)) => transform_text(members),
        (Ty::Curve, Val::Map(keys)) => {
            let mut keys: Vec<String> = keys.iter().map(|(x, y)| format!("{:?}: {:?}", single(x), single(y))).collect();
            rng.shuffle(&mut keys);
            format!("{{{}}}", keys.join(", "))
        }
        (Ty::Duration, Val::Int(millis)) => format!("{:?}", duration_text(*millis, rng)),
        (Ty::DateTime, Val::Int(millis)) => format!("{:?}", date_text(*millis, rng)),
        _ => return None,
    })
}

pub fn single(value: &Val) -> f32 {
    let Val::Float(number) = value else { panic!("{value:?} is no float") };
    *number as f32
}

fn color_in_bytes(parts: &[Val], rng: &mut Rng) -> Option<String> {
    let byte = |at: usize, decode: fn(u8) -> Val| {
        (0..=u8::MAX).find(|byte| single(&decode(*byte)).to_bits() == single(&parts[at]).to_bits())
    };
    let [red, green, blue, alpha] = [byte(0, linear)?, byte(1, linear)?, byte(2, linear)?, byte(3, opacity)?];
    Some(match alpha {
        2.. if rng.usize(..3) == 0 => format!("(B: {blue}, G: {green}, R: {red}, A: {alpha})"),
        u8::MAX => format!("\"#{red:02X}{green:02X}{blue:02X}\""),
        _ => format!("\"#{red:02x}{green:02x}{blue:02x}{alpha:02x}\""),
    })
}

fn transform_text(members: &[Val]) -> String {
    let mut text = String::new();
    for (((name, _), usual), member) in TRANSFORM.iter().zip([0.0_f32, 0.0, 1.0]).zip(members) {
        let Val::Items(parts) = member else { panic!("{member:?} has no parts") };
        let [first, second, third] = [0, 1, 2].map(|at| single(&parts[at]));
        if [first, second, third].map(f32::to_bits) != [usual.to_bits(); 3] {
            text += &format!("{name}: ({first:?}, {second:?}, {third:?}), ");
        }
    }
    format!("({text})")
}

fn clock(millis: i128) -> String {
    format!("{:02}:{:02}:{:02}.{:03}", millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60, millis % 1000)
}

fn duration_text(millis: i128, rng: &mut Rng) -> String {
    match rng.usize(..4) {
        0 => format!("{millis}ms"),
        1 => format!("{}.{:03}s", millis / 1000, millis % 1000),
        2 => format!("{}d {}m {}ms", millis / DAY, millis % DAY / 60_000, millis % 60_000),
        _ => clock(millis),
    }
}

fn date_text(millis: i128, rng: &mut Rng) -> String {
    let is_far_from_the_ends = (DATES[0] + DAY..DATES[1] - DAY).contains(&millis);
    let zones = [(0, "Z"), (0, ""), (540, "+09:00"), (-210, "-03:30")];
    let (minutes_ahead, zone) = zones[rng.usize(..if is_far_from_the_ends { 4 } else { 2 })];
    let local = millis + minutes_ahead * 60_000 - DATES[0];
    let date = calendar_date(local / DAY);
    if local % DAY == 0 && zone.is_empty() { date } else { format!("{date}T{}{zone}", clock(local % DAY)) }
}

/// Counts off years and months from 0001-01-01, so that it shares no arithmetic with the product.
fn calendar_date(mut days: i128) -> String {
    let leap_days = |year: i32| i128::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
    let (mut year, mut month) = (1, 0);
    while days >= 365 + leap_days(year) {
        days -= 365 + leap_days(year);
        year += 1;
    }
    let months = [31, 28 + leap_days(year), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    while days >= months[month] {
        days -= months[month];
        month += 1;
    }
    format!("{year:04}-{:02}-{:02}", month + 1, days + 1)
}
