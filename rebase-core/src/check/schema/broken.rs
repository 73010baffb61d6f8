//! Setting aside the fields whose types turn out to be unusable.

use crate::model::{Declarations, Field, Item, Type};

/// Breaks each field that `is_unusable` holds for.
///
/// It goes one declaration at a time, and later ones see the result. So a circle is reported where it is first met.
pub fn break_fields(declarations: &mut Declarations, mut is_unusable: impl FnMut(&Declarations, Item, &Field) -> bool) {
    let items: Vec<Item> = declarations.items().collect();
    for item in items {
        let verdicts: Vec<bool> =
            declarations.fields(item).map(|field| is_unusable(declarations, item, field)).collect();
        let fields = declarations.field_lists_mut(item).into_iter().flatten();
        for (field, unusable) in fields.zip(verdicts) {
            if unusable {
                field.ty = Type::Broken;
            }
        }
    }
}
