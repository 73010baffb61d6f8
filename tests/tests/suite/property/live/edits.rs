//! What a designer does to the rows between one pack and the next.

use fastrand::Rng;

use super::world::World;
use crate::property::dataset::Val;
use crate::property::random;

#[derive(Clone, Copy, PartialEq)]
pub enum Edit {
    Change,
    Add,
    Remove,
    /// Brings a removed row back.
    Restore,
    Rename,
    /// Changes the case of a name, which is a rename unless the table ignores case.
    Respell,
    Reorder,
    /// Adds a row under a name that a renamed one gave up. Only stable ids can tell the two apart.
    ReuseName,
    /// The same, while the renamed row is removed.
    InheritName,
}

/// An edit that breaks a unique index or loses an inferred variant is drawn again, this many times at most.
const TRIES: usize = 12;

/// For each version after the first, its edits and their tables.
pub fn rounds(rng: &mut Rng) -> [Vec<(usize, Edit)>; 4] {
    use Edit::*;
    let each = |tables: &[usize], edits: &[Edit]| -> Vec<(usize, Edit)> {
        tables.iter().flat_map(|table| edits.iter().map(|edit| (*table, *edit))).collect()
    };
    // Table 1 has no stable ids, and table 5 starts empty.
    let busy = [0, 1, 3, rng.choice([2, 4]).unwrap(), 5];
    [
        each(&busy, &[Change, Remove, Remove, Rename, Rename, Add, Add, Reorder]),
        each(&[1, rng.choice([0, 2, 3]).unwrap()], &[Change, Change]),
        each(&busy, &[Restore, Rename, Rename, Respell, Add, Change, Remove, ReuseName, InheritName, Reorder]),
        // Alone, since these change the tables that refer to this one without any edit to them.
        vec![(rng.usize(..4), rng.choice([Rename, Remove, Reorder]).unwrap())],
    ]
}

/// Does nothing where the table has no room for the edit.
pub fn apply(world: &mut World, table: usize, edit: Edit, rng: &mut Rng) {
    for _ in 0..TRIES {
        let mut edited = world.clone();
        if try_edit(&mut edited, table, edit, rng).is_some() && edited.is_valid() {
            *world = edited;
            return;
        }
    }
}

fn try_edit(world: &mut World, table: usize, edit: Edit, rng: &mut Rng) -> Option<()> {
    let present = &mut world.present[table];
    let chosen = rng.choice(present.iter().copied());
    match edit {
        Edit::Change => {
            for (field, value) in random_values(world, table, rng).into_iter().enumerate() {
                if rng.usize(..3) == 0 {
                    world.all.tables[table].rows[chosen?][field] = value;
                }
            }
        }
        Edit::Add => add(world, table, new_name(rng), rng),
        // References need some row to go to.
        Edit::Remove if present.len() < 2 => return None,
        Edit::Remove => present.retain(|row| Some(*row) != chosen),
        Edit::Restore => {
            let removed: Vec<usize> =
                (0..world.all.tables[table].rows.len()).filter(|row| !present.contains(row)).collect();
            present.insert(rng.usize(..=present.len()), rng.choice(removed)?);
        }
        Edit::Rename => world.all.tables[table].row_names[chosen?] = new_name(rng),
        Edit::Respell => {
            let name = world.all.tables[table].row_names[chosen?].to_ascii_uppercase();
            world.all.tables[table].row_names[chosen?] =
                Some(name).filter(|name| was_never_used(world, table, name))?;
        }
        Edit::Reorder => rng.shuffle(present),
        Edit::ReuseName | Edit::InheritName => {
            let name = world.published[table].get(&chosen?)?.former_names.first()?.clone();
            if edit == Edit::InheritName {
                present.retain(|row| Some(*row) != chosen);
            }
            let is_free = !world.all.tables[table].row_names.iter().any(|other| other.eq_ignore_ascii_case(&name));
            (is_free && world.all.tables[table].stable_ids).then(|| add(world, table, name, rng))?;
        }
    }
    Some(())
}

fn add(world: &mut World, table: usize, name: String, rng: &mut Rng) {
    let mut values = random_values(world, table, rng);
    let (table, present) = (&mut world.all.tables[table], &mut world.present[table]);
    let identity = table.rows.len();
    values.push(Val::Row(identity));
    table.rows.push(values);
    table.row_names.push(name);
    present.insert(rng.usize(..=present.len()), identity);
}

/// For every field but the last, which is the row itself.
fn random_values(world: &World, table: usize, rng: &mut Rng) -> Vec<Val> {
    let (_, fields) = world.all.tables[table].fields.split_last().unwrap();
    fields.iter().map(|field| random::value(&world.all, &field.ty, 0, rng)).collect()
}

/// The number makes it unlike any other, as a constant too.
fn new_name(rng: &mut Rng) -> String {
    format!("new{}{}", random::text(rng), rng.u64(..))
}

fn was_never_used(world: &World, table: usize, name: &String) -> bool {
    let was_published = world.published[table].values().any(|row| row.name == *name || row.former_names.contains(name));
    !was_published && !world.all.tables[table].row_names.contains(name)
}
